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
from itertools import permutations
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


def misses(rules: Rules, pairs: list[Pair]) -> Iterator[tuple[str, float | None]]:
    """What is missed, with the cost of a wish or None for a rule."""
    instance, used = rules.instance, set(pairs)
    yield from ((f"{pair} is used twice", None) for pair, count in Counter(pairs).items() if count > 1)
    yield from ((f"pin {pin} is missing", None) for pin in set(map(tuple, instance.get("pinned", []))) - used)
    staff = Counter(slot for slot, _ in pairs)
    for name, slot in rules.slots.items():
        demand = slot.get("demand", 1)
        if not (demand if instance.get("perfect") else 0) <= staff[name] <= demand:
            yield f"slot {name} has {staff[name]} for a demand of {demand}", None

    taken = defaultdict(list)
    for slot, name in sorted(pairs, key=lambda pair: rules.position[pair[0]]):
        taken[name].append(slot)
    for resource in instance["resources"]:
        name = resource["name"]
        if not keeps_distance(rules, resource, taken[name]) or any(rules.rest_clashes(resource, taken[name])):
            yield f"resource {name} breaks a distance, a block or a rest", None
        for counts, least, most, cost in rules.limits(resource, taken[name]):
            if (units := max(least - sum(counts.values()), sum(counts.values()) - most)) > 0:
                yield f"resource {name} misses a limit of {least} to {most}", cost and cost * units
    for group, place in rules.group_places():
        count = sum(any((slot, name) in used for slot in place) for name in group["resources"])
        units = max(group.get("min", 0) - count, count - group.get("max", math.inf))
        if (units := 0 < count < len(group["resources"]) if group.get("together") else units) > 0:
            yield f"{place} has {count} of {group['resources']}", group.get("cost") and group["cost"] * units


def levels(rules: Rules, pairs: list[Pair]) -> list[int]:
    """Unevenness times the square of the shares' sum, and changes."""
    unevenness, shares = 0, sum(rules.share.values())
    for points, carried, total in rules.measures():
        own = Counter(carried)
        for slot, name in pairs:
            own[name] += points[slot]
        unevenness += sum((own[name] * shares - total * share) ** 2 for name, share in rules.share.items())
    return [unevenness, len(set(map(tuple, rules.instance.get("previous", []))) - set(pairs))]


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
