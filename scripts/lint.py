#!/usr/bin/env python3
"""Runs clang-format, ruff, mypy, tsc, ESLint and clang-tidy on the given files or folders, by default on all.

clang-tidy reads each layer as the one file that the build compiles, so it needs a configured build
folder, and reports on the neighbours of a file too.
"""

import argparse
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = {
    **os.environ,
    "PATH": f"{ROOT}/.deps/venv/bin:{os.environ['PATH']}",
    "NODE_PATH": "/usr/share/nodejs:/usr/lib/nodejs",  # where a Node that is not Debian's does not look
}


def project_files(paths: list[str]) -> list[str]:
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *paths]
    names = subprocess.check_output(listing, text=True).split("\0")
    return sorted({name for name in names if os.path.isfile(name)})


def translation_units(build: Path, sources: list[str]) -> list[str]:
    """The compiled files that are, or include, one of the sources; the largest first."""
    wanted = {os.path.abspath(source) for source in sources}
    sizes = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        unit = entry["file"]
        members = re.findall(r'#include "(/.*)"', Path(unit).read_text()) or [unit]
        if wanted.intersection(members):
            sizes[unit] = sum(os.path.getsize(member) for member in members)
    return sorted(sizes, key=lambda unit: -sizes[unit])


def commands(files: list[str], build: Path, skipped: list[str]) -> list[list[str]]:
    cpp = [name for name in files if name.endswith((".cpp", ".hpp"))]
    python = [name for name in files if name.endswith((".py", ".pyi"))]
    typed = [name for name in python if not name.startswith("tests/")]
    typescript = [name for name in files if name.endswith(".ts")]
    found = []
    if cpp:
        found.append(["clang-format", "--dry-run", "--Werror", *cpp])
    if python:
        found += [["ruff", "check", "--quiet", *python], ["ruff", "format", "--check", "--quiet", *python]]
    if typed:
        found.append(["mypy", "--no-error-summary", *typed])
    if typescript:
        found += [["tsc", "--project", f"{ROOT}/web"], ["eslint", "--format=unix", *typescript]]
    if cpp and "clang-tidy" not in skipped:
        tidy = ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", f"-p={build}", "--extra-arg=-w"]
        found += [[*tidy, unit] for unit in translation_units(build, cpp)]
    return [command for command in found if command[0] not in skipped]


def passes(command: list[str]) -> bool:
    run = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True)
    if run.returncode != 0:
        print(f"{command[0]} failed:\n{run.stdout}{run.stderr}", flush=True)
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the configured build folder")
    parser.add_argument("--skip", action="append", default=[], metavar="TOOL", help="leave this tool out")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    files = project_files(arguments.paths)
    if not files:
        parser.error("no such files")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(passes, commands(files, arguments.build, arguments.skip)))
    print(f"lint: {len(files)} files, {len(results)} runs, {results.count(False)} with findings")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
