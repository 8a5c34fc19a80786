#!/usr/bin/env python3
"""Times `distmatch order`: the paper's algorithms at scale, running orders beside CP-SAT, and .hcp files.

distmatch is charged its whole process, CP-SAT only its search. Every answer is checked.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path
from typing import Any

from harness.markdown import rough, row, table, value
from harness.process import BENCH
from harness.runs import module

Items = list[list[str]]

# Algorithm, and the arguments of `distmatch generate`. No capacity binds in the first; in the next two
# they do.
AT_SCALE = [
    ("exact", "uniform --slots 100000 --resources 24 --degree 10 --distance 20"),
    ("exact", "uniform --slots 100000 --resources 24 --degree 10 --distance 30"),
    ("exact", "uniform --slots 100000 --resources 2000 --degree 10 --distance 2001"),
    ("derandomized", "uniform --slots 5000 --resources 60 --degree 10 --distance 20 --demand 3"),
    ("derandomized", "uniform --slots 5000 --resources 60 --degree 10 --distance 20 --demand 3 --cyclic"),
    ("auto", "uniform --slots 5000 --resources 60 --degree 10 --distance 20 --demand 3"),
]

# Dances, distance, and whether an order without a clash is hidden in them.
SHOWS = [(85, 4, True), (300, 8, True), (1000, 16, True), (85, 7, False), (300, 18, False), (1000, 50, False)]


def run_order(args: argparse.Namespace, path: Path, *flags: object) -> tuple[dict[str, Any], float]:
    answer = path.with_suffix(".result.json")
    command = [args.solver, "order", path, "--quiet", "-o", answer, *flags]
    if "--time-limit" not in flags:
        command += ["--time-limit", args.time_limit]
    began = time.perf_counter()
    done = subprocess.run(list(map(str, command)), check=False)
    seconds = time.perf_counter() - began
    if done.returncode not in (0, 1, 3):
        sys.exit(f"distmatch order failed with exit {done.returncode}")
    result = json.loads(answer.read_text())
    if path.suffix == ".json" and done.returncode == 0:
        subprocess.run([args.solver, "check", path, answer], check=True, capture_output=True)
    return result, seconds


def at_scale(args: argparse.Namespace, scratch: Path) -> None:
    print(table(["Algorithm", "Instance", "Status", "Value", "Bound", "Seconds"]))
    path = scratch / "instance.json"
    for algorithm, shape in AT_SCALE:
        subprocess.run([args.solver, "generate", *shape.split(), "-o", path], check=True)
        limit = args.time_limit * (1 if algorithm == "auto" else 3)  # the others are timed to their end
        result, seconds = run_order(args, path, "--algorithm", algorithm, "--time-limit", limit)
        figures = [value(result["objective"]), value(result["bound"]), rough(seconds)]
        print(row([algorithm, f"`{shape}`", result["status"], *figures]), flush=True)


def draw_show(dances: int, distance: int, hidden: bool, seed: int) -> Items:
    """About six dancers a dance, as in a show of 85 and 500, each in one to five dances."""
    draw = random.Random(seed)
    items: Items = [[] for _ in range(dances)]
    rest = distance - 1 if hidden else 0
    for dancer in range(dances * 500 // 85):
        load = draw.randint(1, 5)
        for turn, place in enumerate(sorted(draw.sample(range(dances - rest * (load - 1)), load))):
            items[place + rest * turn].append(f"D{dancer}")
    draw.shuffle(items)
    return items


def count_clashes(items: Items, order: list[int], distance: int) -> int:
    if sorted(order) != list(range(len(items))):
        sys.exit("an order does not have each item once")
    places: dict[str, list[int]] = {}
    for place, item in enumerate(order):
        for dancer in items[item]:
            places.setdefault(dancer, []).append(place)
    return sum(b - a < distance for own in places.values() for a, b in combinations(own, 2))


def run_cpsat(items: Items, distance: int, formulation: str, limit: float) -> tuple[float, float]:
    """Its clashes, infinite without an order, and its seconds."""
    problem = json.dumps({"items": items, "distance": distance})
    command = module("order_peer", formulation, limit)
    done = subprocess.run(command, input=problem, cwd=BENCH, stdout=subprocess.PIPE, text=True, check=True)
    answer = json.loads(done.stdout)
    clashes = float("inf") if answer["order"] is None else count_clashes(items, answer["order"], distance)
    return clashes, answer["seconds"]


def shows(args: argparse.Namespace, scratch: Path) -> None:
    print(
        table(
            ["Dances", "Distance", "Hidden order", "Clashes", "Seconds", "CP-SAT clashes", "CP-SAT seconds"]
        )
    )
    path = scratch / "show.csv"
    for dances, distance, hidden in SHOWS:
        items = draw_show(dances, distance, hidden, args.seed)
        path.write_text("Dance,Dancers\n" + "".join(f"{i},{'; '.join(own)}\n" for i, own in enumerate(items)))
        result, seconds = run_order(args, path, "--separate", "Dancers", "--distance", distance)
        clashes = count_clashes(items, list(map(int, result["order"])), distance)
        models = ["soft", "hard"] if clashes == 0 or hidden else ["soft"]
        theirs, their_seconds = min(run_cpsat(items, distance, model, args.time_limit) for model in models)
        peer = ["no order" if theirs == float("inf") else str(theirs), rough(their_seconds)]
        cells = [str(dances), str(distance), "yes" if hidden else "no", str(clashes), rough(seconds), *peer]
        print(row(cells), flush=True)


def tours(args: argparse.Namespace, scratch: Path) -> None:
    print(table(["Graph", "Tour", "Status", "Places unfilled", "Seconds"]))
    path = scratch / "tour.json"
    for graph in args.hcp:
        for tour, flags in (("path", []), ("cycle", ["--cyclic"])):
            subprocess.run([args.solver, "generate", "theorem-10", graph, *flags, "-o", path], check=True)
            result, seconds = run_order(args, path)
            unfilled = sum(missing for _, missing in result["unfilled"])
            print(row([graph.stem, tour, result["status"], str(unfilled), rough(seconds)]), flush=True)


def main() -> None:
    parts = {"scale": at_scale, "shows": shows, "tours": tours}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hcp", nargs="*", type=Path, help="TSPLIB files, to be solved through Theorem 10")
    parser.add_argument("--solver", type=Path, default=BENCH.parent / "build" / "distmatch")
    parser.add_argument("--part", choices=list(parts), help="only this table")
    parser.add_argument("--time-limit", type=float, default=8, help="seconds for each run")
    parser.add_argument("--seed", type=int, default=1, help="of the shows")
    args = parser.parse_args()
    args.solver = args.solver.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        for name, part in parts.items():
            if args.part in (None, name) and (name != "tours" or args.hcp):
                part(args, Path(scratch))
                print()


if __name__ == "__main__":
    main()
