#!/usr/bin/env python3
"""How distmatch scales: two threads against one, and ten times the edges. Times include reading."""

import argparse
import sys
from pathlib import Path

from harness import instances
from harness.markdown import percent, rough, row, table, value
from harness.runs import Run, run_distmatch

DEGREE = 10


def measure(args: argparse.Namespace, instance: Path, limit: float, *flags: str) -> Run:
    run = run_distmatch(args.solver, instance, limit, None, *flags)
    if run.faults or run.objective is None:
        sys.exit(f"{instance.name}: {'; '.join(run.faults) or 'no valid assignment was found'}")
    return run


def time_to_reach(run: Run, target: Run) -> float | None:
    """When the run first had the other's final value, or one nearer to the bound."""
    assert target.objective is not None
    sign = -1 if target.bound is not None and target.bound < target.objective else 1
    if target.bound == target.objective:
        return next((at for at, found, _ in run.timeline if found == target.objective), None)
    reached = (
        at for at, found, _ in run.timeline if found is not None and sign * found >= sign * target.objective
    )
    return next(reached, None)


def compare_threads(args: argparse.Namespace) -> None:
    chosen = instances.select(args)
    print(table(["Instance", "One thread's value", "Seconds, one thread", "Seconds, two", "Speed-up"]))
    for instance in chosen:
        one, two = (measure(args, instance, args.time_limit, "--threads", count) for count in "12")
        alone, paired = time_to_reach(one, one), time_to_reach(two, one)
        speed_up = rough(alone / paired, "x") if alone and paired else "not reached"
        print(row([instance.stem, value(one.objective), rough(alone), rough(paired), speed_up]), flush=True)


def compare_sizes(args: argparse.Namespace) -> None:
    print(table(["Edges", "Gap", "Seconds", "Peak MB", "Bytes an edge"]))
    runs = []
    for edges in (args.edges, 10 * args.edges):
        shape = f"uniform --slots {edges // DEGREE} --resources 24 --degree {DEGREE} --distance 20"
        instance = instances.generate(args.solver, shape, args.out / "sized.json")
        run = measure(args, instance, 10 * args.time_limit, "--gap", str(args.gap))
        instance.unlink()
        gap = percent(run.gap) + ("" if run.gap is not None and run.gap <= args.gap else ", not reached")
        print(
            row([f"{edges:,}", gap, *map(rough, (run.seconds, run.peak_mb, run.peak_mb * 1e6 / edges))]),
            flush=True,
        )
        runs.append(run)
    small, large = runs
    print(
        row(
            [
                "Ratio",
                "",
                rough(large.seconds / small.seconds, "x"),
                rough(large.peak_mb / small.peak_mb, "x"),
                "",
            ]
        )
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    instances.add_instance_arguments(parser)
    parser.add_argument("--part", choices=["threads", "size"], help="only this comparison")
    parser.add_argument(
        "--time-limit", type=float, default=10, help="for threads; ten times as much for size"
    )
    parser.add_argument("--edges", type=int, default=1_000_000, help="of the smaller size")
    parser.add_argument("--gap", type=float, default=0.025, help="that both sizes must reach")
    args = parser.parse_args()
    if not args.paths and not args.only:
        args.only = ["uniform-l", "ads-l"]
    if args.part != "size":
        compare_threads(args)
        print()
    if args.part != "threads":
        compare_sizes(args)


if __name__ == "__main__":
    main()
