"""What a call from Python on a small graph costs beyond the same call in JavaScript."""

import argparse
import json
import platform
import random
import statistics
import subprocess
import time
from pathlib import Path

import networkx as nx

import exact_steiner

# For each line of input, it times that many calls of the library and prints their milliseconds.
JAVASCRIPT = """
import { createInterface } from "node:readline";
import { solve } from "./dist/node.js";
for await (const line of createInterface({ input: process.stdin })) {
  const { graph, options, calls } = JSON.parse(line);
  const times = [];
  for (let call = 0; call < calls; call++) {
    const started = performance.now();
    await solve(graph, options);
    times.push(performance.now() - started);
  }
  console.log(JSON.stringify(times));
}"""
CALLS_PER_TURN = 20


def cases(side):
    """Yields a name, the call in Python, and the graph and options of the same call in JavaScript."""
    rng = random.Random(1)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 20) for edge in graph.edges}, "weight")
    edges = list(graph.edges(data="weight"))
    terminals = rng.sample(list(graph), 4)
    prizes = [30 * (node in terminals) for node in graph]
    pairs, costs = [edge[:2] for edge in edges], [edge[2] for edge in edges]
    sent = {"nodes": list(graph), "edges": edges}
    yield "solve", lambda: exact_steiner.solve(edges, terminals), {"edges": edges}, {"terminals": terminals}
    yield "steiner_tree", lambda: exact_steiner.steiner_tree(graph, terminals), sent, {"terminals": terminals}
    yield "pcst", lambda: exact_steiner.pcst(pairs, prizes, costs), sent, {
        "prizes": dict.fromkeys(terminals, 30)
    }


def milliseconds(call):
    started = time.perf_counter()
    call()
    return 1000 * (time.perf_counter() - started)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--turns", type=int, default=50, help=f"of {CALLS_PER_TURN} calls in each language")
    parser.add_argument("--side", type=int, default=5, help="of the grid")
    flags = parser.parse_args()
    print(f"A grid of {flags.side ** 2} vertices and 4 terminals, Python {platform.python_version()}")
    print(f"The first call, which starts Node: {milliseconds(next(cases(flags.side))[1]):.0f} ms\n")
    print("| call | Python, median | JavaScript, median | difference |\n|---|---|---|---|")
    words = ["node", "--input-type=module", "--eval", JAVASCRIPT]
    clone = Path(__file__).resolve().parent.parent
    with subprocess.Popen(words, cwd=clone, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as node:
        for name, call, graph, options in cases(flags.side):
            request = json.dumps({"graph": graph, "options": options, "calls": CALLS_PER_TURN})
            in_python, in_javascript = [], []
            # The two take turns, so that a change in the machine's load falls on both.
            for _ in range(flags.turns):
                in_python += [milliseconds(call) for _ in range(CALLS_PER_TURN)]
                print(request, file=node.stdin, flush=True)
                in_javascript += json.loads(node.stdout.readline())
            ours, base = statistics.median(in_python), statistics.median(in_javascript)
            print(f"| `{name}` | {ours:.2f} ms | {base:.2f} ms | {ours - base:.2f} ms |")


if __name__ == "__main__":
    main()
