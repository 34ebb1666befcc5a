"""One `steiner serve` process, which one thread uses at a time."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import weakref
from typing import Any, Callable, Dict

from ._command import find_command
from ._errors import SolverError

Message = Dict[str, Any]

CHUNK_BYTES = 2**16
SHOWN_ERROR_BYTES = 2000


class Process:
    def __init__(self) -> None:
        self.graphs: dict[str, weakref.ref[Any]] = {}
        """The graphs that this process has loaded, by name."""
        self._unread = bytearray()
        words = [*find_command(), "serve", "--exit-with-input"]
        self._errors = tempfile.TemporaryFile(buffering=0)
        try:
            # The pipes have no buffers, which a forked child would inherit with their locks.
            # In a session of its own, the process does not get the terminal's Ctrl-C.
            self._child = subprocess.Popen(
                words,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                cwd=os.path.dirname(words[1]),
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._errors.close()
            raise SolverError(f"cannot start {words[0]}: {error}") from None
        assert self._child.stdin and self._child.stdout
        self._input, self._output = self._child.stdin, self._child.stdout

    def ask(self, request: Message, on_progress: Callable[[Message], object] | None = None) -> Message:
        """Returns the reply. After an exception the process may still be at work, and must be ended."""
        line = json.dumps({**request, "progress": True} if on_progress else request, separators=(",", ":"))
        unsent = memoryview(f"{line}\n".encode())
        try:
            while unsent:
                unsent = unsent[self._input.write(unsent) :]
        except BrokenPipeError:
            raise self._failure() from None
        while "progress" in (reply := self._read()):
            assert on_progress
            on_progress(reply["progress"])
        return reply

    def is_running(self) -> bool:
        return self._child.poll() is None

    def kill(self) -> None:
        """Another thread may be waiting for a reply, so this leaves the pipes open."""
        self._child.kill()
        self._child.wait()

    def close_pipes(self) -> None:
        for file in (self._input, self._output, self._errors):
            file.close()

    def disown(self) -> None:
        """For a forked child: the process belongs to the parent, and must end when that does."""
        self.close_pipes()
        self._child.returncode = 0

    def _read(self) -> Message:
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            chunk = self._output.read(CHUNK_BYTES)
            if not chunk:
                raise self._failure()
            self._unread += chunk
        reply: Message = json.loads(self._unread[:end])
        del self._unread[: end + 1]
        return reply

    def _failure(self) -> SolverError:
        code = self._child.wait()
        self._errors.seek(0)
        said = self._errors.read(SHOWN_ERROR_BYTES).decode(errors="replace")
        how = f"by signal {-code}" if code < 0 else f"with exit code {code}"
        return SolverError(f"the solver's process ended {how}\n{said}".strip())
