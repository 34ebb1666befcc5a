"""No process is left behind, whatever ends a call or the interpreter."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from exact_steiner import SolverError, _pool, close, load, solve

PRELUDE = """
import os, sys, threading, time
from exact_steiner import _pool, solve

def show_process(*_):
    print(*(process._child.pid for process in _pool._all), flush=True)

def solve_for_ever(on_progress=show_process):
    edges = [(corner, corner ^ 1 << bit, 1) for corner in range(512) for bit in range(9)]
    solve(edges, [corner for corner in range(512) if bin(corner).count("1") % 2], on_progress=on_progress)
"""


def weight_of(length):
    return solve([(0, 1, length)], [0, 1]).weight


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


def wait_for_end(pid):
    deadline = time.monotonic() + 60
    while is_running(pid):
        if time.monotonic() > deadline:
            os.kill(pid, signal.SIGKILL)
            pytest.fail("the solver's process was left behind")
        time.sleep(0.01)


@pytest.fixture
def start():
    """Starts a script, and returns it with the id of its solver's process."""
    scripts = []

    def start(code):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        words = [sys.executable, "-X", "dev", "-c", PRELUDE + code]
        scripts.append(subprocess.Popen(words, text=True, start_new_session=True, **pipes))
        return scripts[-1], int(scripts[-1].stdout.readline())

    yield start
    for script in scripts:
        script.kill()
        script.communicate()


def test_exit_ends_the_process_without_a_word(start):
    script, solver = start("solve([(0, 1, 1)], [0, 1]); show_process()")
    assert script.communicate() == ("", "") and not is_running(solver)


def test_exit_ends_the_search_of_a_daemon_thread(start):
    script, solver = start("threading.Thread(target=solve_for_ever, daemon=True).start(); input()")
    script.communicate("\n")
    assert not is_running(solver)


def test_the_search_ends_when_python_is_killed_though_a_forked_child_lives_on(start):
    script, solver = start(
        """
busy = threading.Event()
threading.Thread(target=solve_for_ever, args=[lambda _: busy.set()]).start()
busy.wait()
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
show_process()
"""
    )
    assert is_running(solver)
    script.kill()
    wait_for_end(solver)


def test_ctrl_c_ends_the_search_and_the_next_call_works(start):
    script, solver = start(
        """
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    solve_for_ever()
except KeyboardInterrupt:
    print("then", solve([(0, 1, 7)], [0, 1]).weight, flush=True)
    input()
"""
    )
    os.killpg(script.pid, signal.SIGINT)
    assert next(line for line in script.stdout if "then" in line).endswith("then 7\n")
    assert not is_running(solver)


def test_threads_solve_side_by_side(cube):
    busy, done = threading.Event(), threading.Event()

    def hold(_):
        busy.set()
        done.wait(60)
        raise LookupError

    with ThreadPoolExecutor(4) as threads:
        endless = threads.submit(solve, *cube, threads=1, on_progress=hold)
        assert busy.wait(60)
        assert list(threads.map(weight_of, range(60))) == list(range(60))
        assert not endless.done()
        done.set()
        assert isinstance(endless.exception(), LookupError)
    solvers = [process._child.pid for process in _pool._all]
    close()
    assert solvers and not any(map(is_running, solvers))


def test_forked_children_leave_the_parents_process_alone():
    close()
    graph = load([(0, 1, 4)])
    before = set(_pool._all)
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert children.map(weight_of, range(20)) == list(range(20))
        assert children.apply(solve, (graph, [0, 1])).weight == 4
    assert solve(graph, [0, 1]).weight == 4 and _pool._all == before


def test_a_process_that_dies_costs_at_most_one_call(cube):
    def kill_solver(_=None):
        for process in _pool._all:
            process.kill()

    with pytest.raises(SolverError, match="ended by signal 9"):
        solve(*cube, on_progress=kill_solver)
    assert weight_of(1) == 1
    kill_solver()
    assert weight_of(2) == 2


@pytest.mark.parametrize("script, fault", [(None, "which is no program"), ("echo v18.19.0", "is Node 18")])
def test_says_how_to_get_node(script, fault, tmp_path, monkeypatch):
    node = tmp_path / "node"
    if script:
        node.write_text(f"#!/bin/sh\n{script}\n")
        node.chmod(0o755)
    monkeypatch.setenv("EXACT_STEINER_NODE", str(node))
    close()
    with pytest.raises(SolverError, match=f"{fault}.*nodejs.org"):
        weight_of(1)
