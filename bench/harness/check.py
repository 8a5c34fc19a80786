"""Checks an answer against a JSON instance, from the rules alone. It shares no code with any solver.

    python -m harness.check INSTANCE ANSWER

ANSWER is a result of distmatch, or one with `edges`, indices into the instance's, for `assignments`.
Prints its claims as JSON, with `faults` and the `levels` that rank before the objective, in whole numbers.
"""

import json
import math
import sys
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby, permutations
from pathlib import Path

from harness.rules import Json, Rules

Pair = tuple[str, str]


def fullest_window(duties: list[int], distance: int, period: int | None) -> int:
    """The most duties within `distance` consecutive positions."""
    duties = sorted(duties)
    line = duties + [p + period for p in duties] if period else duties
    most = max((bisect_left(line, p + distance) - i for i, p in enumerate(duties)), default=0)
    return min(most, len(duties))


def keeps_distance(rules: Rules, resource: Json, slots: list[str]) -> bool:
    distance: int = resource.get("distance") or rules.instance["distance"]
    history = sorted(resource.get("history", []))[-rules.per_window :]
    if not rules.block:
        duties = history + [rules.position[slot] for slot in slots]
        return fullest_window(duties, distance, rules.period) <= rules.per_window
    if history and slots and rules.position[slots[0]] - history[0] < distance:
        return False
    for slot, other in permutations(slots, 2):
        block = rules.block.get(slot, [slot])
        reach = max(distance, rules.position[block[-1]] - rules.position[slot] + 1)
        if other not in block and 0 <= rules.ahead(slot, other) < reach:
            return False
    return all(set(rules.block.get(slot, [])) <= set(slots) for slot in slots)


def step_misses(rules: Rules, resource: Json, slots: list[str]) -> Iterator[tuple[Json, float]]:
    """The runs and the quotas of steps, each with the units by which a stretch misses it, if positive."""
    for quota in (quota for quota in rules.own("quotas", resource) if "step" in quota):
        steps = rules.steps(quota, slots)
        for window, least in rules.step_windows(quota, len(steps)):
            count = sum(bool(steps[step]) for step in window)
            yield quota, max(least - count, count - quota.get("max", math.inf))
    for run in rules.own("runs", resource):
        inside = [bool(step) != run.get("off", False) for step in rules.steps(run, slots)]
        if rules.period and all(inside):
            yield run, len(inside) if "max" in run else 0
            continue
        if rules.period:
            inside = inside[inside.index(False) :] + inside[: inside.index(False)] + [False]
        parts = [(is_run, len(list(part))) for is_run, part in groupby(inside)]
        for index, (is_run, length) in enumerate(parts):
            least = 0 if index in (0, len(parts) - 1) else run.get("min", 0)
            yield run, max(least - length, length - run.get("max", math.inf)) if is_run else 0


def group_miss(group: Json, present: set[str]) -> float:
    """The units by which those present at a place miss the rule, if positive."""
    count = len(present.intersection(group["resources"]))
    if "beside" in group:
        return count if present.isdisjoint(group["beside"]) else 0
    if group.get("together"):
        return 0 < count < len(group["resources"])
    return float(max(group.get("min", 0) - count, count - group.get("max", math.inf)))


def misses(rules: Rules, pairs: list[Pair]) -> Iterator[tuple[str, float | None]]:
    """What is missed, with the cost of a wish or None for a rule."""
    instance, used = rules.instance, set(pairs)
    yield from ((f"{pair} is used twice", None) for pair, count in Counter(pairs).items() if count > 1)
    yield from ((f"pin {pin} is missing", None) for pin in set(map(tuple, instance.get("pinned", []))) - used)
    staff = Counter(slot for slot, _ in pairs)
    for name, slot in rules.slots.items():
        least, demand, most = rules.staffing(slot)
        cost = slot.get("gap_cost" if staff[name] < demand else "extra_cost", 0) * abs(staff[name] - demand)
        if cost or not least <= staff[name] <= most:
            text = f"slot {name} has {staff[name]} for a demand of {demand}"
            yield text, cost if least <= staff[name] <= most else None

    taken = defaultdict(list)
    for slot, name in sorted(pairs, key=lambda pair: rules.position[pair[0]]):
        taken[name].append(slot)
    for resource in instance["resources"]:
        name = resource["name"]
        if not keeps_distance(rules, resource, taken[name]) or any(rules.rest_clashes(resource, taken[name])):
            yield f"resource {name} breaks a distance, a block or a rest", None
        for counts, low, high, cost in rules.limits(resource, taken[name]):
            if (units := max(low - sum(counts.values()), sum(counts.values()) - high)) > 0:
                yield f"resource {name} misses a limit of {low} to {high}", cost and cost * units
        for rule, units in step_misses(rules, resource, taken[name]):
            if units > 0:
                yield f"resource {name} misses {rule}", rule.get("cost") and rule["cost"] * units
    for group, place in rules.group_places():
        named = group["resources"] + group.get("beside", [])
        present = {name for name in named if any((slot, name) in used for slot in place)}
        if (units := group_miss(group, present)) > 0:
            yield f"{place} has {sorted(present)} for {group}", group.get("cost") and group["cost"] * units


def levels(rules: Rules, pairs: list[Pair]) -> list[int]:
    """Shortage, changes, and unevenness times the square of the shares' sum, in their order of priority."""
    unevenness, shares = 0, sum(rules.share.values())
    for points, carried, total in rules.measures():
        own = Counter(carried)
        for slot, name in pairs:
            own[name] += points[slot]
        unevenness += sum((own[name] * shares - total * share) ** 2 for name, share in rules.share.items())
    staff = Counter(slot for slot, _ in pairs)
    shortage = sum(
        max(slot.get("demand", 1) - staff[name], 0) ** 2
        for name, slot in rules.slots.items()
        if rules.counts_shortage(slot)
    )
    changes = len(set(map(tuple, rules.instance.get("previous", []))) - set(pairs))
    by_name = {"shortage": shortage, "unevenness": unevenness, "changes": changes}
    return [by_name[name] for name in rules.levels]


def beats(value: float, other: float, minimize: bool) -> bool:
    """Whether `value` is better by more than rounding."""
    return (other - value if minimize else value - other) > 1e-9 * max(1, abs(value))


def check(instance: Json, answer: Json) -> Json:
    minimize = instance.get("minimize", False)
    report = {key: answer.get(key) for key in ("status", "objective", "bound")}
    report |= {"edges": len(instance["edges"]), "minimize": minimize, "faults": []}
    if answer["status"] not in ("optimal", "feasible"):
        return report
    if "edges" in answer:
        pairs = [(instance["edges"][e][0], instance["edges"][e][1]) for e in answer["edges"]]
    else:
        pairs = [(slot, resource) for slot, resource in answer["assignments"]]
    used = set(pairs)
    weights = {(s, r): w[0] if w else 1 for s, r, *w in instance["edges"] if (s, r) in used}
    faults = [f"{pair} is not an edge" for pair in sorted(used - weights.keys())]
    rules = Rules(instance)
    missed = [] if faults else list(misses(rules, pairs))
    faults += [text for text, cost in missed if cost is None]
    value = math.fsum([*weights.values(), *((cost or 0) * (1 if minimize else -1) for _, cost in missed)])
    # A peer that has not finished may pay for more of a wish than it misses.
    is_understated = (
        "edges" in answer and answer["status"] == "feasible" and beats(value, answer["objective"], minimize)
    )
    if is_understated:
        report["objective"] = value
    elif not math.isclose(value, answer["objective"], rel_tol=1e-9, abs_tol=1e-9):
        faults.append(f"the objective is {value}, not {answer['objective']}")
    bound = answer.get("bound")
    if bound is not None and beats(value, bound, minimize):
        faults.append(f"the bound {bound} is beaten")
    if answer["status"] == "optimal" and (bound is None or beats(bound, value, minimize)):
        faults.append("optimal, but the bound is not met")
    return report | {"faults": faults[:5], "levels": [] if faults else levels(rules, pairs)}


if __name__ == "__main__":
    print(json.dumps(check(*(json.loads(Path(path).read_bytes()) for path in sys.argv[1:]))))
