"""How long the whole process takes to start, read and validate a JSON instance, beside Python's parser.

`check` with an empty result does just that. Usage: python bench/reading.py [--solver build/distmatch]
"""

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

DEGREE = 10


def least_milliseconds(action: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        action()
        times.append(time.perf_counter() - began)
    return 1000 * min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solver", default="build/distmatch")
    solver = parser.parse_args().solver
    run = partial(subprocess.run, check=True, stdout=subprocess.DEVNULL)
    print("| Edges | MB | distmatch, whole process (ms) | Python's json.loads (ms) |\n|---:|---:|---:|---:|")
    print(f"| `--version` | | {least_milliseconds(partial(run, [solver, '--version']), 200):.2f} | |")
    with tempfile.TemporaryDirectory() as folder:
        instance, result = Path(folder, "instance.json"), Path(folder, "result.json")
        result.write_text('{"assignments": []}')
        for edges, repeats in ((1_000, 200), (100_000, 10), (1_000_000, 3)):
            sizes = f"--slots {edges // DEGREE} --resources 100 --degree {DEGREE}".split()
            run([solver, "generate", "uniform", *sizes, "-o", instance])
            text = instance.read_bytes()
            ours = least_milliseconds(partial(run, [solver, "check", instance, result]), repeats)
            theirs = least_milliseconds(partial(json.loads, text), repeats)
            print(
                f"| {len(json.loads(text)['edges']):,} | {len(text) / 1e6:.2f} | {ours:.2f} | {theirs:.2f} |"
            )


if __name__ == "__main__":
    main()
