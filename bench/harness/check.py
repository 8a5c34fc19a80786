"""Checks an answer against a JSON instance, from the rules alone. It shares no code with any solver.

    python -m harness.check INSTANCE ANSWER

ANSWER is a result of distmatch, or one with `edges`, indices into the instance's, for `assignments`.
Prints its claims as JSON, with `faults` and the sum of squared loads that `balance` ranks by.
"""

import json
import math
import sys
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Pair = tuple[str, str]


def fullest_window(duties: list[int], distance: int, period: int | None) -> int:
    """The most duties within `distance` consecutive positions."""
    duties = sorted(duties)
    line = duties + [p + period for p in duties] if period else duties
    most = max((bisect_left(line, p + distance) - i for i, p in enumerate(duties)), default=0)
    return min(most, len(duties))


def broken_rules(instance: Json, pairs: list[Pair]) -> Iterator[str]:
    slots = {slot["name"]: {"position": i, **slot} for i, slot in enumerate(instance["slots"])}
    yield from (f"{pair} is used twice" for pair, count in Counter(pairs).items() if count > 1)
    yield from (f"pin {pin} is missing" for pin in set(map(tuple, instance.get("pinned", []))) - set(pairs))
    staff = Counter(slot for slot, _ in pairs)
    for name, slot in slots.items():
        demand = slot.get("demand", 1)
        if not (demand if instance.get("perfect") else 0) <= staff[name] <= demand:
            yield f"slot {name} has {staff[name]} for a demand of {demand}"

    taken = defaultdict(list)
    for name, resource in pairs:
        taken[resource].append(slots[name])
    end = max((slot["position"] for slot in slots.values()), default=0) + 1
    period = instance.get("period", end) if instance.get("cyclic") else None
    per_window = instance.get("per_window", 1)
    for resource in instance["resources"]:
        name = resource["name"]
        mine = taken[name]
        if not resource.get("min_load", 0) <= len(mine) <= resource.get("max_load", math.inf):
            yield f"resource {name} has a load of {len(mine)}"
        duties = sorted(resource.get("history", []))[-per_window:] + [slot["position"] for slot in mine]
        if fullest_window(duties, resource.get("distance", instance["distance"]), period) > per_window:
            yield f"resource {name} breaks its distance"
        for quota in instance.get("quotas", []):
            if quota.get("resource", name) == name:
                count = sum(quota["tag"] in slot.get("tags", []) for slot in mine)
                if not quota.get("min", 0) <= count <= quota.get("max", math.inf):
                    yield f"resource {name} has {count} slots tagged {quota['tag']}"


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
    faults = faults or list(broken_rules(instance, pairs))
    value = math.fsum(weights.values())
    if not math.isclose(value, answer["objective"], rel_tol=1e-9, abs_tol=1e-9):
        faults.append(f"the objective is {value}, not {answer['objective']}")
    bound = answer.get("bound")
    if bound is not None and beats(value, bound, minimize):
        faults.append(f"the bound {bound} is beaten")
    if answer["status"] == "optimal" and (bound is None or beats(bound, value, minimize)):
        faults.append("optimal, but the bound is not met")
    if instance.get("balance"):
        report["squares"] = sum(load * load for load in Counter(r for _, r in pairs).values())
    return report | {"faults": faults[:5]}


if __name__ == "__main__":
    print(json.dumps(check(*(json.loads(Path(path).read_bytes()) for path in sys.argv[1:]))))
