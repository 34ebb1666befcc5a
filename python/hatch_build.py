"""Puts the built command, and the npm packages that it loads, into the wheel and the source archive."""

import json
import shutil
import subprocess
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# What only other programs, editors and debuggers read.
UNUSED_ENDINGS = (".map", ".ts", ".mts", ".cts", "README.md", "CHANGELOG.md")
LIBRARY_FILES = ("index.js", "node.js")
# sql.js comes in many builds, 30 MB in all. The command loads this one.
SQL_BUILD = "sql-wasm-inline.js"


def files_of_command(clone):
    """Yields each file's path in the clone."""
    yield from (clone / "package.json", clone / "LICENSE")
    for file in (clone / "dist").iterdir():
        if file.is_file() and not file.is_symlink() and file.name not in LIBRARY_FILES:
            yield file
    yield from (clone / "dist" / "parts").iterdir()
    packages = json.loads((clone / "package-lock.json").read_text(encoding="utf-8"))["packages"]
    for folder, package in packages.items():
        if not folder or any(package.get(kind) for kind in ("dev", "devOptional", "optional")):
            continue
        if not (clone / folder).is_dir():
            raise RuntimeError(f"{folder} is missing: run `npm run build` in the clone.")
        for file in (clone / folder).rglob("*"):
            is_other_build = file.match("sql.js/dist/*") and file.name != SQL_BUILD
            if file.is_file() and not file.name.endswith(UNUSED_ENDINGS) and not is_other_build:
                yield file


class CommandHook(BuildHookInterface):
    def initialize(self, version, build_data):
        # A source archive has the command already.
        carried = Path(self.root, "exact_steiner", "command")
        if carried.is_dir():
            build_data["force_include"][str(carried)] = "exact_steiner/command"
            return
        clone = Path(self.root).resolve().parent
        if not (clone / "dist" / "cli.cjs").is_file():
            node = shutil.which("node")
            if node is None:
                raise RuntimeError("Building exact-steiner needs Node 20 or later: see https://nodejs.org.")
            subprocess.run([node, str(clone / "scripts" / "setup.mjs")], check=True)
        # An editable install uses the clone's command where it is.
        if version == "editable":
            return
        for file in files_of_command(clone):
            place = file.relative_to(clone).as_posix()
            build_data["force_include"][str(file)] = f"exact_steiner/command/{place}"
