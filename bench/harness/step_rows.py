"""Rows for the runs and for the quotas that count steps, as the textbook roster programme has them."""

import math
from collections import Counter

from harness.programme import Programme, ones
from harness.rules import Json, Rules


def step_columns(programme: Programme, rules: Rules, rule: Json, mine: dict[str, int]) -> list[int]:
    """A binary column for each step: whether it is worked or, for runs of days off, whether it is not."""
    is_off, columns = rule.get("off", False), []
    for slots in rules.steps(rule, list(mine)):
        worked = programme.any_of(rules.exclusive_sets(slots, mine))
        columns.append(programme.add_column(0, 1))
        programme.add_row(is_off, is_off, worked | {columns[-1]: 1 if is_off else -1})
    return columns


def add_run(programme: Programme, rules: Rules, run: Json, inside: list[int]) -> None:
    cost, steps = run.get("cost"), len(inside)
    if "max" in run:
        length = min(run["max"] + 1, steps) if rules.period else run["max"] + 1
        for stretch in rules.stretches(steps, length):
            programme.limit_sum(ones(inside[step] for step in stretch), 0, length - 1, cost)
    for length in range(1, min(run.get("min", 0), steps)):
        for before, *within, after in rules.stretches(steps, length + 2):
            # A rule says that a run which has begun goes on, which is tighter than barring each short run.
            terms = Counter(inside[step] for step in (within[:1] if cost is None else within))
            most = terms.total() - 1
            terms.subtract([inside[before], inside[after]])
            if cost is not None:
                terms[programme.add_column(0, 1, cost=cost * (run["min"] - length))] = -1
            programme.add_row(-math.inf, most, dict(terms))


def add_step_rules(programme: Programme, rules: Rules, resource: Json, mine: dict[str, int]) -> None:
    """`mine` has the resource's columns by slot."""
    for run in rules.own("runs", resource):
        add_run(programme, rules, run, step_columns(programme, rules, run, mine))
    for quota in (quota for quota in rules.own("quotas", resource) if "step" in quota):
        worked = step_columns(programme, rules, quota, mine)
        for window, least in rules.step_windows(quota, len(worked)):
            terms = Counter(worked[step] for step in window)
            programme.limit_sum(terms, least, quota.get("max", math.inf), quota.get("cost"))
