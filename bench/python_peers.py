"""Our objective and time beside NetworkX's and pcst_fast's, on the same inputs. Every tree is checked."""

import argparse
import gzip
import math
import random
import time
import warnings
from dataclasses import dataclass, field
from pathlib import Path

import networkx as nx
import numpy as np

import exact_steiner

try:
    from pcst_fast import pcst_fast
except ImportError:
    pcst_fast = None

# A solver that is quicker than this runs again, and its median time counts.
REPEAT_SECONDS = 0.5


@dataclass
class Instance:
    """The vertices are numbered from 0. An instance has either terminals or prizes."""

    name: str
    graph: nx.Graph = field(default_factory=nx.Graph)
    terminals: list = field(default_factory=list)
    prizes: dict = field(default_factory=dict)
    root: int = -1


def generate(size):
    """Grids stand for streets, and graphs with hubs for protein networks."""
    rng = random.Random(size)
    side = math.isqrt(size)
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    for name, graph in [("grid", grid), ("hubs", nx.barabasi_albert_graph(size, 4, seed=size))]:
        nx.set_edge_attributes(graph, {edge: rng.randint(1, 100) for edge in graph.edges}, "weight")
        chosen = rng.sample(list(graph), side)
        yield Instance(name, graph, terminals=chosen)
        # Prizes near the cost of reaching a neighbouring prize make some worth collecting, and some not.
        most = 60 * math.isqrt(side) if name == "grid" else 120
        yield Instance(f"{name} with prizes", graph, prizes={node: rng.randint(1, most) for node in chosen})


def read_stp(path):
    instance = Instance(path.name)
    graph = instance.graph
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="latin-1") as lines:
        for line in lines:
            key, *values = line.upper().split() or [""]
            if key == "NODES":
                graph.add_nodes_from(range(int(values[0])))
            elif key == "E" and len(values) == 3:
                ends, weight = (int(values[0]) - 1, int(values[1]) - 1), float(values[2])
                graph.add_edge(*ends, weight=min(weight, graph.edges.get(ends, {}).get("weight", weight)))
            elif key == "T" and len(values) == 1:
                instance.terminals.append(int(values[0]) - 1)
            elif key == "TP":
                instance.prizes[int(values[0]) - 1] = float(values[1])
            elif key == "ROOTP":
                instance.root = int(values[0]) - 1
            elif key in ("A", "E", "T", "TG", "NW"):
                raise SystemExit(f"{path}: the peers do not solve a problem with the line {line.strip()}")
    if bool(instance.terminals) == bool(instance.prizes):
        raise SystemExit(f"{path}: expected an STP file with either terminals or prizes")
    return instance


def contestants(instance, limits):
    """Returns the peer's name, our call, the peer's call, and a function from a result to its tree."""
    graph, terminals = instance.graph, instance.terminals
    if terminals:
        return (
            "NetworkX",
            lambda: exact_steiner.steiner_tree(graph, terminals, **limits),
            lambda: nx.approximation.steiner_tree(graph, terminals),
            lambda tree: tree,
        )
    edges = np.array(list(graph.edges), dtype=np.int64)
    prizes = np.array([instance.prizes.get(node, 0) for node in range(len(graph))], dtype=np.float64)
    costs = np.array([weight for *_, weight in graph.edges(data="weight")], dtype=np.float64)
    arguments = (edges, prizes, costs, instance.root, 1, "strong", 0)

    def tree_of(result):
        tree = nx.Graph(edges[result[1]].tolist())
        tree.add_nodes_from(result[0].tolist())
        return tree

    theirs = pcst_fast and (lambda: pcst_fast(*arguments))
    return "pcst_fast", lambda: exact_steiner.pcst(*arguments, **limits), theirs, tree_of


def objective_of(instance, tree):
    required = instance.terminals + [instance.root] * (instance.root >= 0)
    if not nx.is_tree(tree) or not all(node in tree for node in required):
        raise SystemExit(f"{instance.name}: an answer is not a tree that holds the terminals")
    weights = [instance.graph.edges[edge]["weight"] for edge in tree.edges]
    return math.fsum(weights + [prize for node, prize in instance.prizes.items() if node not in tree])


def measure(call):
    """Returns the result, the seconds, and whether the call warned that it has no proof."""
    times = []
    while sum(times) < REPEAT_SECONDS and len(times) < 5:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            started = time.perf_counter()
            result = call()
            times.append(time.perf_counter() - started)
    stopped = any(warning.category is exact_steiner.NotOptimalWarning for warning in caught)
    return result, np.median(times), stopped


def compare(instance, limits):
    """Returns a row of the table."""
    peer, ours, theirs, tree_of = contestants(instance, limits)
    result, seconds, stopped = measure(ours)
    best = objective_of(instance, tree_of(result))
    row = [
        instance.name,
        len(instance.graph),
        instance.graph.size(),
        len(instance.terminals or instance.prizes),
    ]
    row += [f"{best:.10g}" + " (not proven)" * stopped, f"{1000 * seconds:.1f} ms", peer]
    if not theirs:
        return row + ["not installed", "", ""]
    result, seconds, _ = measure(theirs)
    other = objective_of(instance, tree_of(result))
    if not stopped and other < best * (1 - 1e-9):
        raise SystemExit(f"{instance.name}: {peer} found {other}, below our proven {best}")
    return row + [f"{other:.10g}", f"{other / best - 1:+.2%}" if best else "", f"{1000 * seconds:.1f} ms"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="STP files, plain or gzipped")
    parser.add_argument(
        "--sizes", nargs="*", type=int, default=[100, 1000, 10000], help="of generated graphs"
    )
    parser.add_argument("--time-limit", type=float, default=60, help="our seconds for an instance")
    parser.add_argument("--threads", type=int, default=1, help="ours; the peers have one")
    flags = parser.parse_args()
    limits = {"time_limit": flags.time_limit, "threads": flags.threads}
    # Starts Node, which a program pays for only once.
    exact_steiner.pcst([[0, 1]], [2, 2], [1])
    print(f"NetworkX {nx.__version__} with its default method; pcst_fast with strong pruning\n")
    print(
        "| instance | vertices | edges | terminals or prizes | ours | time | peer | theirs | excess | time |"
    )
    print("|---" * 10 + "|")
    generated = [instance for size in flags.sizes for instance in generate(size)]
    for instance in generated + [read_stp(path) for path in flags.files]:
        print("|", " | ".join(map(str, compare(instance, limits))), "|", flush=True)


if __name__ == "__main__":
    main()
