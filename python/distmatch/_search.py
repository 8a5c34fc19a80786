"""The entry points. Each releases the GIL, and may be called from several threads at once."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal, TypedDict

import numpy as np

from . import _core
from ._fields import assign
from ._files import read
from ._instance import Instance
from ._labels import Label
from ._results import Progress, Relaxation, Result, Swap, Swaps


class Limits(TypedDict, total=False):
    time_limit: float | None
    progress: Callable[[Progress], object] | None


class Search(Limits, total=False):
    work_limit: int | None
    seed: int
    threads: int | None


_SOLVING = (*Search.__annotations__, "algorithm", "gap", "start", "depth", "epsilon", "trials", "spread")


class _Run:
    """The options among the keywords; `rest` are the others."""

    def __init__(self, keywords: Mapping[str, Any], known: Iterable[str]) -> None:
        names = set(known)
        given = {name: value for name, value in keywords.items() if name in names}
        self.rest = {name: value for name, value in keywords.items() if name not in names}
        self.start = given.pop("start", None)
        self.options = _core.Options()
        progress = given.pop("progress", None)

        def relay(seconds: float, objective: float | None, bound: float | None, gap: float | None) -> bool:
            verdict = progress(Progress(seconds, objective, bound, gap))
            return verdict is not False and verdict is not np.False_

        self.progress = None if progress is None else relay
        if given.get("time_limit", 0) is None:
            given["time_limit"] = float("inf")
        for name, value in given.items():
            if value is not None:
                assign(self.options, name, value)


def _to_instance(problem: Any, distance: int | None, model: Mapping[str, Any]) -> Instance:
    if isinstance(problem, Instance):
        return problem.replace(distance=distance, **model) if model or distance is not None else problem
    if isinstance(problem, str | os.PathLike):
        return read(problem, distance=distance, **model)
    return Instance(problem, distance=distance, **model)


def _to_core(instance: Instance, result: Any, place: str) -> _core.Result:
    if isinstance(result, Result):
        return result._to_core(instance)
    if isinstance(result, str | os.PathLike):
        return _core.read_result(os.fsencode(result), instance._core)
    core = _core.Result()
    core.assignments = instance._find(result, place)
    return core


def _search(method: Any, problem: Any, distance: Any, keywords: Mapping[str, Any]) -> Result:
    run = _Run(keywords, _SOLVING)
    run.options.max_distance = isinstance(distance, str) and distance == "max"
    if method is _core.order and not isinstance(problem, Instance | str | os.PathLike):
        run.rest.setdefault("positions", None)  # slots that are numbers have no place yet
    instance = _to_instance(problem, 1 if run.options.max_distance else distance, run.rest)
    if method is _core.solve and keywords.get("spread") is None:
        run.options.spread = instance._is_table
    if run.start is not None:
        run.options.start = _to_core(instance, run.start, "start").assignments
    return Result._from_core(instance, method(instance._core, run.options, run.progress))


def solve(problem: Any, *, distance: int | Literal["max"] | None = None, **keywords: Any) -> Result:
    """The best assignment for the given order of the slots.

    Ctrl-C ends the search, which returns its best answer with the `stop_reason` "interrupted".

    Args:
        problem: An `Instance`, the path of a file, or edges in any form that `Instance` takes.
            `distance` and the other keywords of `Instance` set or override its rules.
        distance: "max" is the largest at which a valid assignment exists.
        algorithm: "auto" (default), "window-cover", "lp-rounding", "greedy", "s-greedy", "t-greedy",
            "local-search" (with `depth` or `epsilon`), "dp" or "mip".
        time_limit: Seconds; 10 by default, None for none.
        work_limit: A repeatable limit, in thousands of elementary steps.
        gap: Stop once the relative gap is at most this.
        seed, threads: The same ones give the same result, unless the clock ends the run.
            By default there is one thread for each core.
        start: A `Result`, pairs or a file to begin from. If it is valid, the result is no worse.
        spread: With "auto": among equally good answers, look for one whose repeats lie evenly apart.
            On by default for an instance that was read from a table.
        progress: Called with a `Progress` on improvements and several times a second.
            Returning False stops the search.

    Raises:
        Error: For bad input or options, or an algorithm that does not apply. An infeasible instance is
            no error: see the result's `status` and `explanation`.
    """
    return _search(_core.solve, problem, distance, keywords)


def order(problem: Any, *, distance: int | None = None, **keywords: Any) -> Result:
    """The best order of the slots, with its assignment. Takes the arguments of `solve`.

    Args:
        algorithm: "auto" (default), "exact", "random", "derandomized" or "t-greedy".
        trials: For "random" and "t-greedy": how many orders to draw.
    """
    return _search(_core.order, problem, distance, keywords)


def _gap_between(lp: float | None, value: float | None, minimize: bool) -> float | None:
    if lp is None or value is None:
        return None
    if lp == value:
        return 1.0
    return max(1.0, value / lp if minimize else lp / value) if min(lp, value) > 0 else None


def bound(
    problem: Any,
    *,
    distance: int | None = None,
    integrality_gap: bool = False,
    **keywords: Any,
) -> Relaxation:
    """The linear relaxation. Takes the problem, rules, `time_limit` and `progress` as `solve` does.

    Args:
        integrality_gap: Also solve the instance, without `balance`, and compare the two.
    """
    run = _Run(keywords, Limits.__annotations__)
    instance = _to_instance(problem, distance, run.rest)
    core = _core.bound(instance._core, run.options, run.progress)
    fractions = {edge[:2]: share for edge, share in zip(instance.edges, core.fractions) if share != 0}
    relaxed = Relaxation(core.status, core.stop_reason, core.lp, core.bound, fractions, core.seconds)
    if not integrality_gap or core.stop_reason == "interrupted":
        return relaxed
    run.options.time_limit = max(0.0, run.options.time_limit - core.seconds)
    best = _core.solve(instance.replace(balance=False)._core, run.options, run.progress)
    at_most = _gap_between(core.lp, best.objective, instance._core.data.minimize)
    return replace(
        relaxed,
        stop_reason="interrupted" if best.stop_reason == "interrupted" else core.stop_reason,
        seconds=core.seconds + best.seconds,
        integer_status=best.status,
        integer_objective=best.objective,
        integrality_gap=at_most if best.status == "optimal" else None,
        integrality_gap_at_most=at_most,
    )


def check(problem: Any, result: Any, *, distance: int | None = None, **model: Any) -> list[str]:
    """One sentence for each rule that is broken; empty when all is well.

    Args:
        problem: As for `solve`.
        result: A `Result`, (slot, resource) pairs, a frame with those columns, or the path of a saved
            result or an edited rota.
    """
    instance = _to_instance(problem, distance, model)
    return _core.check(instance._core, _to_core(instance, result, "result"))


def swaps(
    problem: Any,
    rota: Any,
    duty: tuple[Label, Label],
    *,
    distance: int | None = None,
    **model: Any,
) -> Swaps:
    """Who can take a duty over or trade for it with every rule kept, and for the others the rule in the way.

    If the rota already breaks some rules, a swap breaks no other and makes none worse.

    Args:
        problem, rota: As for `check`.
        duty: The (slot, resource) to be covered. A duty in a block moves with all of it.
    """
    instance = _to_instance(problem, distance, model)
    [pair] = instance._find([duty], "duty")
    core = _core.swaps(instance._core, _to_core(instance, rota, "rota").assignments, pair)
    slots, resources = instance.slots, instance.resources
    return Swaps(
        slots=[slots[slot] for slot in core.slots],
        options=[
            Swap(resources[s.resource], [slots[i] for i in s.in_return], s.unevenness, s.changes, s.objective)
            for s in core.options
        ],
        refusals={resources[refusal.resource]: refusal.reason for refusal in core.refusals},
    )
