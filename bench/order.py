#!/usr/bin/env python3
"""Times `distmatch order`: the paper's algorithms at scale, running orders and cars beside CP-SAT, and tours.

distmatch is charged its whole process, CP-SAT only its search. Every answer is checked.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from itertools import combinations, compress, product
from pathlib import Path
from typing import Any

from harness.markdown import rough, row, table, value
from harness.process import BENCH
from harness.runs import module

Items = list[list[str]]
Limits = dict[str, tuple[int, int]]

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

# Cars, and how full the options' limits are. The limits are those of CSPLib's problem 1.
LINES = [(100, 0.85), (100, 0.95), (200, 0.9), (400, 0.9)]
OPTION_LIMITS = [(1, 2), (2, 3), (1, 3), (2, 5), (1, 5)]
TRACKS, ARTISTS, ARTIST_DISTANCE = 50_000, 3000, 20
RACE_HEADINGS = ["Seconds", "CP-SAT", "Its seconds", "Its best model"]
LARGEST_MATRIX = 100_000  # kinds x places: CP-SAT does not get through the presolve of a larger one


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


def count_faults(items: Items, order: list[int], distance: int, limits: Limits) -> int:
    """Clashes, or with limits the items over them."""
    if sorted(order) != list(range(len(items))):
        sys.exit("an order does not have each item once")
    places: dict[str, list[int]] = {}
    for place, item in enumerate(order):
        for held in items[item]:
            places.setdefault(held, []).append(place)
    if not limits:
        return sum(b - a < distance for own in places.values() for a, b in combinations(own, 2))
    return sum(
        max(0, sum(option in items[item] for item in order[start : start + run]) - most)
        for option, (most, run) in limits.items()
        for start in range(len(order) - run + 1)
    )


def race_cpsat(items: Items, distance: int, limits: Limits, ours: int, limit: float) -> list[str]:
    """The faults, seconds and name of CP-SAT's best model."""
    problem = json.dumps({"items": items, "distance": distance, "limits": limits})
    shapes = [] if limits else ["places"]
    if len({tuple(values) for values in items}) * len(items) <= LARGEST_MATRIX:
        shapes.append("matrix")
    runs = []
    for shape, faults, workers in product(shapes, ["soft", "hard"] if ours == 0 else ["soft"], [2, 8]):
        command = module("order_peer", f"{shape}-{faults}", limit, workers)
        done = subprocess.run(
            command, input=problem, cwd=BENCH, stdout=subprocess.PIPE, text=True, check=True
        )
        answer = json.loads(done.stdout)
        if answer["order"] is not None:
            found = count_faults(items, answer["order"], distance, limits)
            runs.append((found, answer["seconds"], f"{shape}, {faults}, {workers} workers"))
    found, seconds, name = min(runs)
    return [str(found), rough(seconds), name]


def race(args: argparse.Namespace, path: Path, items: Items, distance: int, limits: Limits) -> list[str]:
    if limits:
        lines = [["Item", *limits]]
        lines += [[str(i), *("yes" * (option in own) for option in limits)] for i, own in enumerate(items)]
        flags = [f"--limit={option}={most}/{run}" for option, (most, run) in limits.items()]
    else:
        lines = [["Item", "Dancers"], *([str(i), "; ".join(own)] for i, own in enumerate(items))]
        flags = ["--separate=Dancers", f"--distance={distance}"]
    path.write_text("".join(",".join(line) + "\n" for line in lines))
    result, seconds = run_order(args, path, *flags, "--no-spread", "--seed", args.seed)
    ours = count_faults(items, list(map(int, result["order"])), distance, limits)
    return [str(ours), rough(seconds), *race_cpsat(items, distance, limits, ours, args.time_limit)]


def shows(args: argparse.Namespace, scratch: Path) -> None:
    print(table(["Dances", "Distance", "Hidden order", "Clashes", *RACE_HEADINGS]))
    for dances, distance, hidden in SHOWS:
        figures = race(
            args, scratch / "show.csv", draw_show(dances, distance, hidden, args.seed), distance, {}
        )
        print(row([str(dances), str(distance), "yes" if hidden else "no", *figures]), flush=True)


def draw_line(count: int, fullness: float, seed: int) -> tuple[Items, Limits]:
    draw = random.Random(seed)
    limits = {f"Option{k}": limit for k, limit in enumerate(OPTION_LIMITS)}
    items: Items = [[] for _ in range(count)]
    for option, (most, run) in limits.items():
        for car in draw.sample(items, round(count * fullness * most / run)):
            car.append(option)
    return items, limits


def read_line(path: Path) -> tuple[Items, Limits]:
    _, most, run, *classes = (
        list(map(int, line.split())) for line in path.read_text().splitlines() if line.strip()
    )
    limits = {f"Option{k}": limit for k, limit in enumerate(zip(most, run))}
    return [list(compress(limits, kind[2:])) for kind in classes for _ in range(kind[1])], limits


def cars(args: argparse.Namespace, scratch: Path) -> None:
    print(table(["Cars", "Over the limits", *RACE_HEADINGS]))
    lines = {path.stem: read_line(path) for path in args.files if path.suffix == ".txt"}
    drawn = {
        f"{count}, {fullness:.0%} full": draw_line(count, fullness, args.seed) for count, fullness in LINES
    }
    for name, (items, limits) in (lines or drawn).items():
        print(row([name, *race(args, scratch / "cars.csv", items, 1, limits)]), flush=True)


def playlist(args: argparse.Namespace, scratch: Path) -> None:
    """The artists' shares fall off as in real libraries: the k-th has about 1/(k + 20) of the tracks."""
    print(table(["Tracks", "Artists", "Distance", "Clashes", "Seconds"]))
    draw = random.Random(args.seed)
    artists = draw.choices(range(ARTISTS), [1 / (k + 20) for k in range(ARTISTS)], k=TRACKS)
    path = scratch / "playlist.csv"
    path.write_text("Track,Artist\n" + "".join(f"{i},A{artist}\n" for i, artist in enumerate(artists)))
    result, seconds = run_order(args, path, "--separate=Artist", f"--distance={ARTIST_DISTANCE}")
    clashes = count_faults([[str(a)] for a in artists], list(map(int, result["order"])), ARTIST_DISTANCE, {})
    print(row([f"{TRACKS:,}", f"{ARTISTS:,}", str(ARTIST_DISTANCE), str(clashes), rough(seconds)]))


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
    parts = {"scale": at_scale, "shows": shows, "cars": cars, "playlist": playlist, "tours": tours}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="TSPLIB's .hcp files, and CSPLib's cars as .txt")
    parser.add_argument("--solver", type=Path, default=BENCH.parent / "build" / "distmatch")
    parser.add_argument("--part", choices=list(parts), help="only this table")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each run")
    parser.add_argument("--seed", type=int, default=1, help="of the drawn instances")
    args = parser.parse_args()
    args.solver = args.solver.resolve()
    args.hcp = [path for path in args.files if path.suffix == ".hcp"]
    with tempfile.TemporaryDirectory() as scratch:
        for name, part in parts.items():
            if args.part in (None, name) and (name != "tours" or args.hcp):
                part(args, Path(scratch))
                print()


if __name__ == "__main__":
    main()
