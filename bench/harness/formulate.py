"""Writes a JSON instance as an integer programme for the peers.

    python -m harness.formulate INSTANCE window|path OUT.npz

`window` has a row for each maximal window of a resource's edges. `path` sends per_window units of flow
along each resource's timeline: its rows are the differences of neighbouring windows, with a column for
each idle stretch. Both have the same relaxation. Rests are rows for maximal cliques, a wish has a column
for the units missed, unevenness one for each step of a resource's points, and shortage one for each gap.
Runs are in step_rows.py. The edges are the first columns, in the file's order, and gains are weights scaled
to whole numbers to maximise.
"""

import json
import math
import sys
from bisect import bisect_left
from collections import defaultdict
from itertools import combinations, pairwise, permutations
from pathlib import Path

import numpy as np

from harness.programme import Programme, Terms, ones
from harness.rules import Json, Measure, Rules
from harness.step_rows import add_step_rules


def maximal_windows(positions: list[int], distance: int, period: int | None) -> list[range]:
    """Stretches of the ascending positions; on a cycle they run on into a second round."""
    count = len(positions)
    line = positions + [p + period for p in positions] if period else positions
    ends = [bisect_left(line, p + distance) for p in positions]
    if any(end - first >= count for first, end in enumerate(ends)):
        return [range(count)]
    before = [ends[-1] - count if ends else 0, *ends]
    return [range(first, end) for first, end in enumerate(ends) if end > before[first]]


def windows_of(programme: Programme, rules: Rules, resource: Json, mine: dict[str, int]) -> list[set[int]]:
    """Of a block only the first slot counts, and it reaches from there to the distance after the last."""
    distance = resource.get("distance") or rules.instance["distance"]
    history = sorted(resource.get("history", []))[-rules.per_window :]
    columns = [programme.add_column(1, 1) for _ in history] + list(mine.values())
    positions = history + [rules.position[slot] for slot in mine]
    if not rules.block:
        line = 2 * columns
        return [set(line[w.start : w.stop]) for w in maximal_windows(positions, distance, rules.period)]
    reach = {column: (position, distance) for column, position in zip(columns, positions)}
    for slot in mine.keys() & rules.block.keys():
        first, *others = rules.block[slot]
        reach[mine[slot]] = (rules.position[slot], distance + rules.ahead(first, (others or [first])[-1]))
        if slot != first:
            del reach[mine[slot]]
    cycle = rules.period or 2 * (rules.end + distance - min(positions))
    covers = [
        {column for column, (start, length) in reach.items() if (point - start) % cycle < length}
        for point in sorted({start for start, _ in reach.values()})
    ]
    return [cover for cover, following in pairwise([*covers, set()]) if not cover <= following]


def add_windows(programme: Programme, windows: list[set[int]], per_window: int, path: bool) -> None:
    last: set[int] = set()
    for window in windows:
        if not path:
            programme.limit_sum(ones(window), 0, per_window)
            continue
        supply = 0 if last else per_window
        window = window | {programme.add_column(0, per_window, whole=False)}
        programme.add_row(supply, supply, ones(window - last) | ones(last - window, -1))
        last = window


def add_rests(programme: Programme, clashes: set[tuple[int, int]], exclusive: list[set[int]]) -> None:
    """Each clash grows into a maximal clique, with the help of the windows that allow one edge."""
    rivals = defaultdict(set)
    for one, other in [*clashes, *(pair for window in exclusive for pair in combinations(window, 2))]:
        rivals[one].add(other)
        rivals[other].add(one)
    covered = {pair for window in exclusive for pair in combinations(sorted(window), 2)}
    for clash in sorted(clashes):
        if clash in covered:
            continue
        clique, common = set(clash), rivals[clash[0]] & rivals[clash[1]]
        while common:
            clique.add(joiner := max(sorted(common), key=lambda column: len(common & rivals[column])))
            common &= rivals[joiner]
        covered.update(combinations(sorted(clique), 2))
        programme.limit_sum(ones(clique), 0, 1)


def add_resource(
    programme: Programme, rules: Rules, resource: Json, mine: dict[str, int], path: bool
) -> None:
    """`mine` has the resource's columns by slot, in order of position."""
    for counts, least, most, cost in rules.limits(resource, list(mine)):
        programme.limit_sum({mine[slot]: times for slot, times in counts.items() if times}, least, most, cost)
    add_step_rules(programme, rules, resource, mine)
    if not mine:
        return
    leader = dict(mine)
    for slot in sorted(mine.keys() & rules.block.keys()):
        if not mine.keys() >= set(rules.block[slot]):
            programme.add_row(0, 0, {mine[slot]: 1})
        elif slot != rules.block[slot][0]:
            leader[slot] = mine[rules.block[slot][0]]
            programme.add_row(0, 0, {mine[slot]: 1, leader[slot]: -1})
    windows = [w for w in windows_of(programme, rules, resource, mine) if len(w) > rules.per_window]
    add_windows(programme, windows, rules.per_window, path)
    pairs = (sorted(map(leader.__getitem__, pair)) for pair in rules.rest_clashes(resource, list(mine)))
    if clashes := {(one, other) for one, other in pairs}:
        add_rests(programme, clashes, windows if rules.per_window == 1 else [])


def add_slot(programme: Programme, rules: Rules, slot: Json, columns: list[int]) -> Terms:
    """Returns a column for each gap that counts as shortage, with what it adds to that."""
    least, demand, most = rules.staffing(slot)
    programme.limit_sum(ones(columns), least, most)
    if slot.get("gap_cost"):
        programme.limit_sum(ones(columns), demand, math.inf, slot["gap_cost"])
    if slot.get("extra_cost"):
        programme.limit_sum(ones(columns), 0, demand, slot["extra_cost"])
    if not rules.counts_shortage(slot) or least == demand:
        return {}
    gaps = {programme.add_column(0, 1): 2 * gap + 1 for gap in range(demand - least)}
    programme.add_row(demand, math.inf, ones([*columns, *gaps]))
    return gaps


def add_group(programme: Programme, group: Json, sets: dict[str, list[list[int]]]) -> None:
    """`sets` has each resource's exclusive sets of columns at a place."""
    present, cost = [programme.any_of(sets[name]) for name in group["resources"]], group.get("cost")
    if "beside" in group:
        others = ones((column for name in group["beside"] for one in sets[name] for column in one), -1)
        for terms in present:
            alone = {} if cost is None else {programme.add_column(0, 1, cost=cost): -1}
            programme.add_row(-math.inf, 0, terms | others | alone)
        return None
    if not group.get("together"):
        everybody = ones(column for terms in present for column in terms)
        return programme.limit_sum(everybody, group.get("min", 0), group.get("max", math.inf), cost)
    split = {} if cost is None else {programme.add_column(0, 1, cost=cost): -1}
    for one, other in permutations(present, 2):
        programme.add_row(-math.inf, 0, one | ones(other, -1) | split)


def add_unevenness(
    programme: Programme, rules: Rules, measure: Measure, resource: Json, mine: dict[str, int]
) -> Terms:
    """A column for each step of the resource's points, with what it adds to the unevenness, scaled."""
    name, shares = resource["name"], sum(rules.share.values())
    terms = {column: measure.points[slot] for slot, column in mine.items() if measure.points[slot]}
    if not terms:
        return {}
    step, distance = math.gcd(*terms.values()), resource.get("distance") or rules.instance["distance"]
    spaced = len(terms) if rules.block else ((rules.end - 1) // distance + 1) * rules.per_window
    most = sum(sorted(terms.values(), reverse=True)[: min(spaced, resource.get("max_load", spaced))])
    slopes = {
        programme.add_column(0, 1, whole=False): step
        * (shares * (2 * points + step) - 2 * measure.total * rules.share[name])
        for points in range(measure.carried[name], measure.carried[name] + most, step)
    }
    programme.add_row(0, 0, {column: points // step for column, points in terms.items()} | ones(slopes, -1))
    return slopes


def formulate(instance: Json, path: bool, out: Path) -> None:
    programme, rules = Programme(), Rules(instance)
    pins = set(map(tuple, instance.get("pinned", [])))
    of_slot = defaultdict(list)
    of_resource: dict[str, dict[str, int]] = defaultdict(dict)
    for slot, name, *_ in instance["edges"]:
        of_resource[name][slot] = programme.add_column((slot, name) in pins, 1)
        of_slot[slot].append(of_resource[name][slot])
    shortage: Terms = {}
    for name, slot in rules.slots.items():
        shortage |= add_slot(programme, rules, slot, of_slot[name])
    unevenness: Terms = {}
    measures = list(rules.measures())
    for resource in instance["resources"]:
        mine = dict(sorted(of_resource[resource["name"]].items(), key=lambda pair: rules.position[pair[0]]))
        add_resource(programme, rules, resource, mine, path)
        for measure in measures:
            unevenness |= add_unevenness(programme, rules, measure, resource, mine)
    for group, place in rules.group_places():
        named = group["resources"] + group.get("beside", [])
        add_group(programme, group, {name: rules.exclusive_sets(place, of_resource[name]) for name in named})
    kept = ones(
        (of_resource[name][s] for s, name in instance.get("previous", []) if s in of_resource[name]), -1
    )

    sign = -1 if instance.get("minimize") else 1
    weights = np.zeros(len(programme.lower))
    weights[: len(instance["edges"])] = [weight[0] if weight else 1 for _, _, *weight in instance["edges"]]
    costs = vars(programme).pop("costs")
    weights[list(costs)] = [-sign * cost for cost in costs.values()]
    scale = sign * 10 ** next((k for k in range(6) if np.array_equal(weights.round(k), weights)), 6)
    by_name = {"shortage": shortage, "unevenness": unevenness, "changes": kept}
    wanted = [by_name[name] for name in rules.levels if any(by_name[name].values())]
    levels = np.zeros((len(wanted), len(weights)), dtype=np.int64)
    for level, terms in zip(levels, wanted):
        level[list(terms)] = np.array(list(terms.values())) // math.gcd(*terms.values())
    gain = (weights * scale).round().astype(np.int64)
    np.savez(out, gain=gain, levels=levels, scale=scale, edges=len(instance["edges"]), **vars(programme))


if __name__ == "__main__":
    formulate(json.loads(Path(sys.argv[1]).read_bytes()), sys.argv[2] == "path", Path(sys.argv[3]))
