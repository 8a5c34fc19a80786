#!/usr/bin/env python3
"""Measures each technique of the engine by leaving it out.

Every run has one thread, and as many run at once as there are cores. A technique is left out only on the
instances where it did some work. Its table line compares those runs with the whole engine's: the time to a
proof, where a run without one counts as twice the limit, and the proven gap where neither run has a proof.
"""

import argparse
import json
import os
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from harness import instances
from harness.markdown import rough, row, table
from harness.runs import cores, gap_of

START_SECONDS = 0.005  # added to each time, so that the quickest runs do not decide a mean
LEAST_GAP = 1e-5
# The statistics have no line for these parts. Each is tried wherever the technique beside it worked.
PARTS_OF = {"diagrams": "columns", "absorption": "columns", "dives": "columns", "beliefs": "beam"}


class Trial(NamedTuple):
    seconds: float
    proven: bool
    gap: float
    techniques: set[str]


def attempt(args: argparse.Namespace, instance: Path, left_out: str) -> Trial:
    command = [args.solver, "solve", instance, "--time-limit", args.time_limit, "--threads", 1]
    done = subprocess.run(
        [*map(str, command), "--format", "json", "--stats"],
        env=os.environ | {"DISTMATCH_LEAVE_OUT": left_out},
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode not in (0, 1, 3):
        raise SystemExit(f"{instance.name} without {left_out or 'nothing'}: {done.stderr}")
    result = json.loads(done.stdout)
    proven = result["status"] in ("optimal", "infeasible")
    gap = gap_of(result["objective"], result["bound"])
    lines = [line.split() for line in done.stderr.splitlines()]
    names = {words[0] for words in lines if len(words) > 1 and words[1].isdigit()}
    names |= {part for part, whole in PARTS_OF.items() if whole in names}
    seconds = result["seconds"] if proven else 2 * args.time_limit
    return Trial(seconds + START_SECONDS, proven, max(1 if gap is None else gap, LEAST_GAP), names)


def side_by_side(
    args: argparse.Namespace, instance: Path, left_out: str, whole: Trial
) -> tuple[Trial, Trial]:
    """The whole engine's proof is timed again, since the machine's speed drifts."""
    return attempt(args, instance, "") if whole.proven else whole, attempt(args, instance, left_out)


def compare(pairs: dict[str, tuple[Trial, Trial]]) -> list[str]:
    """Each pair has the whole engine's run, and the one without the technique."""
    times = {name: b.seconds / a.seconds for name, (a, b) in pairs.items() if a.proven or b.proven}
    gaps = {name: b.gap / a.gap for name, (a, b) in pairs.items() if name not in times}
    cells = [str(len(pairs)), f"{sum(b.proven - a.proven for a, b in pairs.values()):+}"]
    for ratios in (times, gaps):
        worst = max(ratios, key=ratios.__getitem__, default=None)
        cells.append(rough(statistics.geometric_mean(ratios.values()) if ratios else None, "x"))
        cells.append(f"{rough(ratios[worst], 'x')}, {worst}" if worst else "-")
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    instances.add_instance_arguments(parser)
    parser.add_argument("--time-limit", type=float, default=2, help="seconds for each run (2)")
    parser.add_argument(
        "--techniques", nargs="+", help="only these; a comma joins those to leave out at once"
    )
    args = parser.parse_args()
    chosen = instances.select(args)
    print(table(["Without", "Instances", "Proofs", "Time", "At worst", "Open gap", "At worst"]))
    with ThreadPoolExecutor(cores()) as pool:
        whole = dict(zip(chosen, pool.map(lambda path: attempt(args, path, ""), chosen)))
        for technique in args.techniques or sorted(set().union(*(run.techniques for run in whole.values()))):
            paths = [path for path in chosen if whole[path].techniques & set(technique.split(","))]
            runs = [pool.submit(side_by_side, args, path, technique, whole[path]) for path in paths]
            pairs = {path.stem: run.result() for path, run in zip(paths, runs)}
            print(row([f"`{technique}`", *compare(pairs)]), flush=True)


if __name__ == "__main__":
    main()
