"""Keeps the solver's processes between calls. Calls that overlap each get their own."""

from __future__ import annotations

import atexit
import os
import threading
from contextlib import contextmanager
from typing import Iterator

from ._process import Process

MOST_IDLE = os.cpu_count() or 1

_lock = threading.RLock()
_all: set[Process] = set()
_idle: list[Process] = []


@contextmanager
def borrow(graph_name: str | None) -> Iterator[Process]:
    """Lends a process, if possible one that has loaded that graph. An exception, such as Ctrl-C, ends it."""
    process = _take(graph_name)
    try:
        yield process
    except BaseException:
        _end(process)
        raise
    with _lock:
        _idle.append(process)
        if len(_idle) > MOST_IDLE:
            _end(_idle.pop(0))


def close() -> None:
    """Ends the solver's idle processes, which frees their memory. A later call starts a new one."""
    with _lock:
        while _idle:
            _end(_idle.pop())


def _take(graph_name: str | None) -> Process:
    with _lock:
        _idle.sort(key=lambda process: graph_name in process.graphs)
        while _idle:
            process = _idle.pop()
            if process.is_running():
                return process
            _end(process)
        process = Process()
        _all.add(process)
        return process


def _end(process: Process) -> None:
    with _lock:
        process.kill()
        process.close_pipes()
        _all.discard(process)


@atexit.register
def _end_all() -> None:
    with _lock:
        close()
        for process in _all:
            process.kill()


def _disown_all() -> None:
    global _lock
    _lock = threading.RLock()
    for process in _all:
        process.disown()
    _all.clear()
    _idle.clear()


if hasattr(os, "register_at_fork"):
    # The lock keeps a fork from copying the pipes of a process that is not listed yet.
    os.register_at_fork(
        before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_disown_all
    )
