"""`python -m exact_steiner` runs the `steiner` command."""

import os
import subprocess
import sys

from ._command import find_command
from ._errors import SolverError


def main() -> int:
    try:
        words = [*find_command(), *sys.argv[1:]]
    except SolverError as error:
        print(f"steiner: {error}", file=sys.stderr)
        return 1
    if os.name == "posix":
        # The command takes this process's place, so that signals reach it.
        os.execv(words[0], words)
    return subprocess.call(words)


if __name__ == "__main__":
    sys.exit(main())
