#!/usr/bin/env python3
"""Runs distmatch on the staff scheduling benchmark of Tim Curtois and Rong Qu (schedulingbenchmarks.org).

The instances are not part of this project. Name the folder that holds their files, Instance1.txt and so on.
"""

import argparse
import json
import re
import sys
from pathlib import Path
from typing import Any

from harness.markdown import percent, rough, row, table, value
from harness.process import BENCH, watch

# The best published values, by instance.
RECORDS = {1: 607, 3: 1001, 5: 1143, 7: 1056, 9: 439, 11: 3443, 13: 1348, 15: 3828, 17: 5746, 19: 3149}
RECORDS |= {21: 21133, 24: 40439}
SATURDAY = 5
GRACE_SECONDS = 30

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
    for number in args.only or sorted(files):
        instance, offset = convert(files[number])
        given, answer = (args.out.resolve() / f"roster-{number}{part}.json" for part in ("", "-result"))
        given.write_text(json.dumps(instance))
        answer.unlink(missing_ok=True)
        command = [args.solver.resolve(), "solve", given, "--time-limit", args.time_limit, "-o", answer]
        run = watch(list(map(str, command)), args.time_limit + GRACE_SECONDS)
        if not answer.exists():
            sys.exit(f"instance {number}: no result: {run.last_message}")
        result, record = json.loads(answer.read_text()), RECORDS.get(number)
        found, bound = (
            None if result[key] is None else result[key] + offset for key in ("objective", "bound")
        )
        if record is not None and bound is not None and bound > record:
            sys.exit(f"instance {number}: the bound of {bound} passes the record of {record}")
        cells = [str(number), f"{len(instance['edges']):,}", value(record), value(found)]
        cells += [percent(found / record - 1 if found and record else None), value(bound)]
        cells += [rough(run.seconds if result["status"] == "optimal" else None, " s"), rough(run.peak_mb)]
        print(row(cells), flush=True)


if __name__ == "__main__":
    main()
