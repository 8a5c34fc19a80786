#!/usr/bin/env python3
"""Runs distmatch on the staff scheduling benchmark of Tim Curtois and Rong Qu (schedulingbenchmarks.org).

The instances are not part of this project. Name the folder that holds their files, Instance1.txt and so on.
It prints a table, and writes each instance as JSON and the plot rosters.svg into OUT.
"""

import argparse
import json
import re
import sys
from pathlib import Path
from typing import Any

from harness.markdown import percent, rough, row, table, value
from harness.process import BENCH
from harness.report import Heat
from harness.runs import Run, run_distmatch

# The best published values, by instance.
RECORDS = {1: 607, 3: 1001, 5: 1143, 7: 1056, 9: 439, 11: 3443, 13: 1348, 15: 3828, 17: 5746, 19: 3149}
RECORDS |= {21: 21133, 24: 40439}
SATURDAY = 5

Record = dict[str, Any]


def read_sections(path: Path) -> dict[str, list[list[str]]]:
    text = re.sub(r"#.*", "", path.read_text())
    _, *parts = re.split(r"SECTION_(\w+)", text)
    return {name: [line.split(",") for line in body.split()] for name, body in zip(parts[::2], parts[1::2])}


def contract_rules(person: list[str], days: int) -> tuple[list[Record], list[Record]]:
    """The quotas and runs of one line of the staff."""
    name: Record = {"resource": person[0]}
    most_minutes, least_minutes, most_run, least_run, least_off, weekends = map(int, person[2:])
    quotas: list[Record] = [
        name | {"points": True, "min": least_minutes, "max": most_minutes},
        name | {"tag": "weekend", "step": 7, "max": weekends},
    ]
    quotas += [
        name | {"tag": tag, "max": most} for tag, most in shift_limits(person).items() if 0 < most < days
    ]
    return quotas, [name | {"min": least_run, "max": most_run}, name | {"off": True, "min": least_off}]


def shift_limits(person: list[str]) -> dict[str, int]:
    return {shift: int(most) for shift, most in re.findall(r"([^|=]+)=(\d+)", person[1])}


def convert(path: Path) -> tuple[Record, int]:
    """The instance, and what to add to its objective to get the published value.

    The benchmark charges for a request that is not granted. Here granting it earns as much instead.
    """
    sections = read_sections(path)
    days, staff = int(sections["HORIZON"][0][0]), sections["STAFF"]
    minutes = {line[0]: int(line[1]) for line in sections["SHIFTS"]}
    costs: dict[tuple[str, int, str], int] = {}
    for kind, sign in ("SHIFT_ON_REQUESTS", -1), ("SHIFT_OFF_REQUESTS", 1):
        for person, day, shift, weight in sections[kind]:
            key = (person, int(day), shift)
            costs[key] = costs.get(key, 0) + sign * int(weight)
    days_off = {(line[0], int(day)) for line in sections["DAYS_OFF"] for day in line[1:] if day}
    limits = {person[0]: shift_limits(person) for person in staff}

    instance: Record = {"distance": 1, "perfect": True, "minimize": True}
    instance |= {field: [] for field in ("slots", "resources", "edges", "quotas", "runs", "rests")}
    for when, shift, wanted, under, over in sorted(sections["COVER"], key=lambda line: int(line[0])):
        position, slot = int(when), f"{when} {shift}"
        instance["slots"].append(
            {"name": slot, "position": position, "points": minutes[shift], "demand": int(wanted)}
            | {"tags": [shift, "weekend"] if position % 7 >= SATURDAY else [shift]}
            | {"min_demand": 0, "max_demand": max(len(staff), int(wanted))}
            | {"gap_cost": int(under), "extra_cost": int(over)}
        )
        instance["edges"] += [
            [slot, person, costs.get((person, position, shift), 0)]
            for person, most in limits.items()
            if most[shift] > 0 and (person, position) not in days_off
        ]
    for line in staff:
        quotas, runs = contract_rules(line, days)
        instance["resources"].append({"name": line[0]})
        instance["quotas"] += quotas
        instance["runs"] += runs
    for shift, _, barred in sections["SHIFTS"]:
        instance["rests"] += [
            {"after": shift, "before": one, "distance": 2} for one in barred.split("|") if one
        ]
    return instance, sum(int(line[3]) for line in sections["SHIFT_ON_REQUESTS"])


def solve(source: Path, converted: Path, args: argparse.Namespace) -> Run:
    """A checked run, with its values as they are published."""
    instance, offset = convert(source)
    converted.write_text(json.dumps(instance))
    del instance  # its memory would count as the solver's
    run = run_distmatch(
        args.solver.resolve(), converted, args.time_limit, converted.with_suffix(".result.json")
    )

    def published(number: float | None) -> float | None:
        return None if number is None else number + offset

    run.objective, run.bound = published(run.objective), published(run.bound)
    run.timeline = [(at, published(found), published(bound)) for at, found, bound in run.timeline]
    return run


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", type=int, nargs="+", help="the numbers of the instances to run")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--solver", type=Path, default=BENCH.parent / "build/distmatch")
    parser.add_argument("--out", type=Path, default=BENCH.parent / "build/bench")
    args = parser.parse_args()
    files = {int(path.stem.removeprefix("Instance")): path for path in args.folder.glob("Instance*.txt")}
    if not files:
        sys.exit(f"{args.folder} has no file such as Instance1.txt")
    args.out.mkdir(parents=True, exist_ok=True)
    print(table(["Instance", "Edges", "Record", "Value", "Above it", "Bound", "Proven in", "Peak MB"]))
    runs = {}
    for number in args.only or sorted(files):
        run = runs[number] = solve(files[number], args.out.resolve() / f"roster-{number}.json", args)
        record = RECORDS.get(number)
        if record is not None and run.bound is not None and run.bound > record:
            run.faults.append(f"the bound of {run.bound} passes the record of {record}")
        if run.faults:
            sys.exit(f"instance {number}: {'; '.join(run.faults)}")
        cells = [str(number), f"{run.edges:,}", value(record), value(run.objective)]
        cells += [percent(run.objective / record - 1 if run.objective and record else None), value(run.bound)]
        cells += [rough(run.seconds if run.proven else None, " s"), rough(run.peak_mb)]
        print(row(cells), flush=True)

    from harness.plot import plot  # only now, as its memory would count as the solver's

    plot([Heat(f"Instance {number}", run, []) for number, run in runs.items()], args.out / "rosters.svg")


if __name__ == "__main__":
    main()
