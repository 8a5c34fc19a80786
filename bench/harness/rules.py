"""The rules of a JSON instance, for the checker and the peers' models. distmatch shares none of this."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

Json = dict[str, Any]
LEVELS = ["shortage", "unevenness", "changes"]


class Limit(NamedTuple):
    """On a sum over one resource's slots. With a cost it is a wish."""

    counts: dict[str, int]
    least: int
    most: float
    cost: float | None = None


class Measure(NamedTuple):
    """What `balance` shares out: the slots' points, and what each resource carries."""

    points: dict[str, int]
    carried: dict[str, int]
    total: int


class Rules:
    def __init__(self, instance: Json) -> None:
        self.instance = instance
        self.slots = {slot["name"]: slot for slot in instance["slots"]}
        self.position = {slot["name"]: slot.get("position", i) for i, slot in enumerate(instance["slots"])}
        self.end = max(self.position.values(), default=0) + 1
        self.period = instance.get("period", self.end) if instance.get("cyclic") else None
        self.per_window = instance.get("per_window", 1)
        self.block = {
            slot: sorted(block, key=self.position.__getitem__)
            for block in instance.get("blocks", [])
            for slot in block
        }
        self.share = {resource["name"]: resource.get("share", 1) for resource in instance["resources"]}
        self.levels = list(dict.fromkeys(instance.get("priority", []) + LEVELS))

    def staffing(self, slot: Json) -> tuple[int, int, int]:
        """The fewest resources that the slot takes, its demand, and the most."""
        demand: int = slot.get("demand", 1)
        least = slot.get("min_demand", demand if self.instance.get("perfect") else 0)
        return least, demand, slot.get("max_demand", demand)

    def counts_shortage(self, slot: Json) -> bool:
        return bool(self.instance.get("perfect")) and "gap_cost" not in slot

    def has(self, slot: str, tag: str | None) -> bool:
        return not tag or tag in self.slots[slot].get("tags", [])

    def exclusive_sets(self, slots: list[str], mine: dict[str, int]) -> list[list[int]]:
        """A resource's columns for these slots, in sets of which it can take only one each."""
        sets = defaultdict(list)
        for slot in filter(mine.__contains__, slots):
            sets[self.position[slot] if self.per_window == 1 and not self.block else slot].append(mine[slot])
        return list(sets.values())

    def own(self, kind: str, resource: Json) -> list[Json]:
        return [
            rule for rule in self.instance.get(kind, []) if rule.get("resource") in (None, resource["name"])
        ]

    def ahead(self, slot: str, later: str) -> int:
        step = self.position[later] - self.position[slot]
        return step % self.period if self.period else step

    def rest_clashes(self, resource: Json, slots: list[str]) -> Iterator[tuple[str, str]]:
        for rest in self.own("rests", resource):
            later = [slot for slot in slots if self.has(slot, rest.get("before"))]
            for slot in (slot for slot in slots if self.has(slot, rest.get("after"))):
                near = (other for other in later if 0 <= self.ahead(slot, other) < rest["distance"])
                yield from ((slot, other) for other in near if other not in self.block.get(slot, [slot]))

    def limits(self, resource: Json, slots: list[str]) -> Iterator[Limit]:
        """The load and each run of each quota, over slots in order of position."""
        yield Limit(dict.fromkeys(slots, 1), resource.get("min_load", 0), resource.get("max_load", math.inf))
        for quota in (quota for quota in self.own("quotas", resource) if "step" not in quota):
            tagged = [slot for slot in slots if self.has(slot, quota.get("tag"))]
            line = [self.position[slot] for slot in tagged]
            first = quota.get("from", min(self.position.values(), default=0))
            end = quota.get("to", self.end - 1) + 1
            least, length = quota.get("min", 0), quota.get("window", end - first)
            starts = range(first, end - length + 1)
            if self.period and "window" in quota:
                starts, line, tagged = range(self.period), line + [p + self.period for p in line], 2 * tagged
            elif not starts:
                starts, least, length = range(first, first + 1), 0, end - first
            for start in starts:
                run = tagged[bisect_left(line, start) : bisect_left(line, start + length)]
                counts = {
                    slot: self.slots[slot].get("points", 1) if quota.get("points") else 1 for slot in run
                }
                yield Limit(counts, least, quota.get("max", math.inf), quota.get("cost"))

    def steps(self, rule: Json, slots: list[str]) -> list[list[str]]:
        """For each step of a run or a quota, those of the slots that make it a worked one."""
        first = 0 if self.period else rule.get("from", min(self.position.values()))
        end, size = self.period or rule.get("to", self.end - 1) + 1, rule.get("step", 1)
        steps: list[list[str]] = [[] for _ in range(first, end, size)]
        for slot in slots:
            if first <= self.position[slot] < end and self.has(slot, rule.get("tag")):
                steps[(self.position[slot] - first) // size].append(slot)
        return steps

    def stretches(self, steps: int, length: int) -> list[list[int]]:
        """Each stretch of so many steps in a row. On a cycle they wrap."""
        starts = range(steps if self.period else steps - length + 1)
        return [[(start + offset) % steps for offset in range(length)] for start in starts]

    def step_windows(self, quota: Json, steps: int) -> list[tuple[list[int], int]]:
        """The steps of each window of a quota, with its minimum there."""
        if "window" not in quota:
            return [(list(range(steps)), quota.get("min", 0))]
        windows = self.stretches(steps, quota["window"])
        return [(window, quota.get("min", 0)) for window in windows] or [(list(range(steps)), 0)]

    def group_places(self) -> Iterator[tuple[Json, list[str]]]:
        """Each group with each set of slots that it counts as one."""
        for group in self.instance.get("groups", []):
            places = defaultdict(list)
            for name, slot in self.slots.items():
                if slot.get("demand", 1) > 0 and self.has(name, group.get("tag")):
                    places[self.position[name] if group.get("per") == "position" else name].append(name)
            yield from ((group, place) for place in places.values())

    def measures(self) -> Iterator[Measure]:
        for tag in [None, *self.instance.get("balance_tags", [])] if self.instance.get("balance") else []:
            points = {name: slot.get("points", 1) * self.has(name, tag) for name, slot in self.slots.items()}
            carried = {
                one["name"]: one.get("carried_tags", {}).get(tag, 0) if tag else one.get("carried", 0)
                for one in self.instance["resources"]
            }
            served = sum(points[name] * slot.get("demand", 1) for name, slot in self.slots.items())
            yield Measure(points, carried, served + sum(carried.values()))
