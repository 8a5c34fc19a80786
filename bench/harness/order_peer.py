"""CP-SAT on items to separate. Reads {"items": [[value, ...], ...], "distance": d} from standard input.

Usage: python -m harness.order_peer soft|hard SECONDS
Prints the order, or null, and the seconds of search: building the model is not charged.
"""

import json
import sys
from collections import Counter, defaultdict
from itertools import combinations

from ortools.sat.python import cp_model


def main() -> None:
    formulation, limit = sys.argv[1], float(sys.argv[2])
    problem = json.load(sys.stdin)
    count, distance = len(problem["items"]), problem["distance"]
    holders: dict[str, list[int]] = defaultdict(list)
    for item, values in enumerate(problem["items"]):
        for value in values:
            holders[value].append(item)

    model = cp_model.CpModel()
    places = [model.new_int_var(0, count - 1, "") for _ in range(count)]
    model.add_all_different(places)
    if formulation == "hard":  # no clash at all
        rests = [model.new_fixed_size_interval_var(place, distance, "") for place in places]
        for items in holders.values():
            model.add_no_overlap([rests[item] for item in items])
    else:  # as few as can be
        apart = cp_model.Domain.from_intervals([[-count, -distance], [distance, count]])
        shared = Counter(pair for items in holders.values() for pair in combinations(items, 2))
        clashes = [model.new_bool_var("") for _ in shared]
        for (a, b), clash in zip(shared, clashes):
            model.add_linear_expression_in_domain(places[a] - places[b], apart).only_enforce_if(~clash)
        model.minimize(cp_model.LinearExpr.weighted_sum(clashes, list(shared.values())))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = 8
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    order = sorted(range(count), key=lambda item: solver.value(places[item])) if found else None
    json.dump({"order": order, "seconds": solver.wall_time}, sys.stdout)


if __name__ == "__main__":
    main()
