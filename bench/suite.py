#!/usr/bin/env python3
"""Runs distmatch alone on each instance and checks its answer. Exits 1 if one is wrong."""

import argparse
import shlex
import subprocess
import sys

from harness import instances
from harness.markdown import percent, rough, row, table, value
from harness.runs import run_distmatch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    instances.add_instance_arguments(parser)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument(
        "--flags", type=shlex.split, default=[], help="for solve, as in --flags='--threads 1'"
    )
    parser.add_argument("--judge", type=shlex.split, help="a command given INSTANCE RESULT; exit 0 accepts")
    args = parser.parse_args()
    chosen, answer, wrong = instances.select(args), args.out / "result.json", False
    print(table(["Instance", "Edges", "Status", "Value", "Bound", "Gap", "Seconds", "Peak MB", "Check"]))
    for instance in chosen:
        run = run_distmatch(args.solver, instance, args.time_limit, answer, *args.flags)
        if args.judge and run.objective is not None:
            verdict = subprocess.run(
                [*args.judge, instance, answer], capture_output=True, text=True, check=False
            )
            if verdict.returncode:
                run.faults.append("judge: " + (verdict.stdout + verdict.stderr).strip().rpartition("\n")[2])
        wrong |= bool(run.faults)
        numbers = [
            value(run.objective),
            value(run.bound),
            percent(run.gap),
            rough(run.seconds),
            rough(run.peak_mb),
        ]
        check = "; ".join(run.faults) or ("-" if run.objective is None else "passed")
        print(row([instance.stem, f"{run.edges:,}", run.status, *numbers, check]), flush=True)
    sys.exit(wrong)


if __name__ == "__main__":
    main()
