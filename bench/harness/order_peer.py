"""CP-SAT on running orders.

Usage: python -m harness.order_peer MODEL SECONDS WORKERS
Reads {"items": [[value, ...], ...], "distance": d, "limits": {value: [most, run]}} from standard input.
Prints the order, or null, and the seconds of search: building the model and its hint is not charged.

A `matrix` model has a 0/1 variable for each kind of item and place, and a row for each value and window. A
`places` model has one integer for each item, and so stays small. A `hard` model allows no fault; a `soft` one
minimises them, from a greedy order as its hint.
"""

import json
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

from ortools.sat.python import cp_model

Reader = Callable[[cp_model.CpSolver], list[int]]


@dataclass
class Problem:
    items: list[list[str]]
    distance: int
    limits: dict[str, tuple[int, int]]

    def rule(self, value: str) -> tuple[int, int]:
        return self.limits.get(value, (1, self.distance))


def holders_of(items: list[list[str]]) -> dict[str, list[int]]:
    holders: dict[str, list[int]] = defaultdict(list)
    for item, values in enumerate(items):
        for value in values:
            holders[value].append(item)
    return holders


def greedy_order(problem: Problem) -> list[int]:
    """Each place takes the item that adds the fewest faults, and then the one whose values need most room."""
    left = Counter(value for values in problem.items for value in values)
    places: dict[str, list[int]] = defaultdict(list)
    waiting, order = set(range(len(problem.items))), []
    for place in range(len(problem.items)):
        faults, room = {}, {}
        for value, count in left.items():
            most, run = problem.rule(value)
            faults[value] = max(0, sum(place - other < run for other in places[value]) + 1 - most)
            room[value] = (count - 1) * run / most
        ranks = [
            (sum(faults[v] for v in problem.items[i]), -sum(room[v] for v in problem.items[i]), i)
            for i in waiting
        ]
        item = min(ranks)[2]
        order.append(item)
        waiting.remove(item)
        for value in problem.items[item]:
            left[value] -= 1
            places[value].append(place)
    return order


def matrix_model(model: cp_model.CpModel, problem: Problem, hint: list[int] | None) -> Reader:
    count = len(problem.items)
    members: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for item, values in enumerate(problem.items):
        members[tuple(sorted(values))].append(item)
    kinds = list(members.values())
    stands = [[model.new_bool_var("") for _ in range(count)] for _ in kinds]
    for kind, line in zip(kinds, stands):
        model.add(sum(line) == len(kind))
        for variable, item in zip(line, hint or []):
            model.add_hint(variable, item in kind)
    for column in zip(*stands):
        model.add_exactly_one(column)

    faults = []
    for value, own in holders_of([list(values) for values in members]).items():
        most, run = problem.rule(value)
        load = sum(len(kinds[kind]) for kind in own)
        if load <= most:
            continue
        holds = [model.new_bool_var("") for _ in range(count)]
        hinted = [value in problem.items[item] for item in hint or []]
        for place, variable in enumerate(holds):
            model.add_exactly_one([~variable, *(stands[kind][place] for kind in own)])
        model.add(sum(holds) == load)  # implied, but it lets the windows count
        for variable, is_held in zip(holds, hinted):
            model.add_hint(variable, is_held)
        for place in range(count - (run - 1 if value in problem.limits else 1)):
            window = holds[place : place + run]
            if not hint:
                model.add(sum(window) <= most)
                continue
            top = min(load, run) - most
            faults.append(model.new_int_var(0, top, ""))
            over = max(0, sum(hinted[place : place + run]) - most)
            if value in problem.limits:
                model.add(sum(window) - most <= faults[-1])
            else:  # a clash is counted at its first item
                model.add(sum(window[1:]) - top * (1 - window[0]) <= faults[-1])
                over *= hinted[place]
            model.add_hint(faults[-1], over)
    if hint:
        model.minimize(sum(faults))

    def read(solver: cp_model.CpSolver) -> list[int]:
        return [kind.pop() for column in zip(*stands) for kind, at in zip(kinds, column) if solver.value(at)]

    return read


def places_model(model: cp_model.CpModel, problem: Problem, hint: list[int] | None) -> Reader:
    count, distance = len(problem.items), problem.distance
    holders = holders_of(problem.items)
    places = [model.new_int_var(0, count - 1, "") for _ in range(count)]
    model.add_all_different(places)
    if not hint:
        rests = [model.new_fixed_size_interval_var(place, distance, "") for place in places]
        for items in holders.values():
            model.add_no_overlap([rests[item] for item in items])
    else:
        hinted = {item: place for place, item in enumerate(hint)}
        for item, place in hinted.items():
            model.add_hint(places[item], place)
        apart = cp_model.Domain.from_intervals([[-count, -distance], [distance, count]])
        shared = Counter(pair for items in holders.values() for pair in combinations(items, 2))
        clashes = [model.new_bool_var("") for _ in shared]
        for (a, b), clash in zip(shared, clashes):
            model.add_linear_expression_in_domain(places[a] - places[b], apart).only_enforce_if(~clash)
            model.add_hint(clash, abs(hinted[a] - hinted[b]) < distance)
        model.minimize(cp_model.LinearExpr.weighted_sum(clashes, list(shared.values())))
    return lambda solver: sorted(range(count), key=lambda item: solver.value(places[item]))


def main() -> None:
    shape, faults = sys.argv[1].split("-")
    problem = Problem(**json.load(sys.stdin))
    model = cp_model.CpModel()
    hint = greedy_order(problem) if faults == "soft" else None
    read = {"matrix": matrix_model, "places": places_model}[shape](model, problem, hint)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = float(sys.argv[2])
    solver.parameters.num_workers = int(sys.argv[3])
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    json.dump({"order": read(solver) if found else hint, "seconds": solver.wall_time}, sys.stdout)


if __name__ == "__main__":
    main()
