"""Writes a JSON instance as an integer programme for the peers.

    python -m harness.formulate INSTANCE window|path OUT.npz

`window` has a row for each maximal window of a resource's edges. `path` sends per_window units of flow
along each resource's timeline: its rows are the differences of neighbouring windows, with a column for
each idle stretch. Both have the same relaxation. The edges are the first columns, in the file's order,
and gains are weights scaled to whole numbers to maximise.
"""

import json
import math
import sys
from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from harness.check import Json


class Programme:
    def __init__(self) -> None:
        self.lower, self.upper, self.whole = array("q"), array("q"), array("i")
        self.row_lower, self.row_upper = array("d"), array("d")
        self.start, self.column, self.value = array("i", [0]), array("i"), array("i")

    def add_column(self, lower: int, upper: int, whole: bool) -> int:
        self.lower.append(lower)
        self.upper.append(upper)
        self.whole.append(whole)
        return len(self.lower) - 1

    def add_row(self, lower: float, upper: float, plus: list[int], minus: Iterable[int] = ()) -> None:
        self.column.extend(plus)
        self.column.extend(minus)
        self.value.extend([1] * len(plus) + [-1] * (len(self.column) - self.start[-1] - len(plus)))
        self.start.append(len(self.column))
        self.row_lower.append(lower)
        self.row_upper.append(upper)

    def limit_sum(self, columns: list[int], least: int, most: float) -> None:
        if least > 0 or most < len(columns):
            self.add_row(least or -math.inf, most, columns)


def maximal_windows(positions: list[int], distance: int, period: int | None) -> list[range]:
    """Stretches of the ascending positions; on a cycle they run on into a second round."""
    count = len(positions)
    line = positions + [p + period for p in positions] if period else positions
    ends = [bisect_left(line, p + distance) for p in positions]
    if any(end - first >= count for first, end in enumerate(ends)):
        return [range(count)]
    before = [ends[-1] - count if ends else 0, *ends]
    return [range(first, end) for first, end in enumerate(ends) if end > before[first]]


def add_path(programme: Programme, line: list[int], windows: list[range], per_window: int) -> None:
    last = range(0)
    idle: list[int] = []
    for window in windows:
        entering = {line[i] for i in range(max(last.stop, window.start), window.stop)}
        leaving = {line[i] for i in range(last.start, min(last.stop, window.start))}
        supply = 0 if idle else per_window
        was_idle, idle = idle, [programme.add_column(0, per_window, whole=False)]
        programme.add_row(
            supply, supply, sorted(entering - leaving) + idle, sorted(leaving - entering) + was_idle
        )
        last = window


def add_resource(
    programme: Programme, instance: Json, resource: Json, mine: list[tuple[int, int]], path: bool
) -> None:
    """`mine` holds the slot and column of each of the resource's edges, ascending."""
    slots, per_window = instance["slots"], instance.get("per_window", 1)
    columns = [column for _, column in mine]
    programme.limit_sum(columns, resource.get("min_load", 0), resource.get("max_load", math.inf))
    for quota in instance.get("quotas", []):
        if quota.get("resource", resource["name"]) == resource["name"]:
            tagged = [column for s, column in mine if quota["tag"] in slots[s].get("tags", [])]
            programme.limit_sum(tagged, quota.get("min", 0), quota.get("max", math.inf))
    if not mine:
        return
    history = sorted(resource.get("history", []))[-per_window:]
    line = 2 * ([programme.add_column(1, 1, whole=True) for _ in history] + columns)
    positions = history + [slots[s].get("position", s) for s, _ in mine]
    end = slots[-1].get("position", len(slots) - 1) + 1
    period = instance.get("period", end) if instance.get("cyclic") else None
    windows = maximal_windows(positions, resource.get("distance") or instance["distance"], period)
    windows = [window for window in windows if len(window) > per_window]
    if path:
        add_path(programme, line, windows, per_window)
    else:
        for window in windows:
            programme.limit_sum(line[window.start : window.stop], 0, per_window)


def add_load_steps(
    programme: Programme, instance: Json, resource: Json, columns: list[int]
) -> dict[int, int]:
    """A column for each unit of load, with what it adds to the load's square."""
    span = instance["slots"][-1].get("position", len(instance["slots"]) - 1) if columns else 0
    spaced = (span // (resource.get("distance") or instance["distance"]) + 1) * instance.get("per_window", 1)
    most = min(len(columns), spaced, resource.get("max_load", spaced))
    steps = {programme.add_column(0, 1, whole=False): 2 * load + 1 for load in range(most)}
    programme.add_row(0, 0, columns, steps)
    return steps


def formulate(instance: Json, path: bool, out: Path) -> None:
    programme = Programme()
    index = {slot["name"]: s for s, slot in enumerate(instance["slots"])}
    pins = Counter(map(tuple, instance.get("pinned", [])))
    of_slot, of_resource = defaultdict(list), defaultdict(list)
    for slot, name, *_ in instance["edges"]:
        column = programme.add_column(pins[slot, name], 1, whole=True)
        of_slot[slot].append(column)
        of_resource[name].append((index[slot], column))
    for slot in instance["slots"]:
        demand = slot.get("demand", 1)
        programme.limit_sum(of_slot[slot["name"]], demand if instance.get("perfect") else 0, demand)
    steps: dict[int, int] = {}
    for resource in instance["resources"]:
        mine = sorted(of_resource[resource["name"]])
        add_resource(programme, instance, resource, mine, path)
        if instance.get("balance"):
            steps |= add_load_steps(programme, instance, resource, [column for _, column in mine])

    weights = np.array([weight[0] if weight else 1 for _, _, *weight in instance["edges"]], dtype=float)
    decimals = next((k for k in range(6) if np.array_equal(weights.round(k), weights)), 6)
    scale = 10**decimals * (-1 if instance.get("minimize") else 1)
    gain, squares = np.zeros((2, len(programme.lower)), dtype=np.int64)
    gain[: len(weights)] = (weights * scale).round()
    squares[list(steps)] = list(steps.values())
    np.savez(out, gain=gain, squares=squares, scale=scale, edges=len(weights), **vars(programme))


if __name__ == "__main__":
    formulate(json.loads(Path(sys.argv[1]).read_bytes()), sys.argv[2] == "path", Path(sys.argv[3]))
