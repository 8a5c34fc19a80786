"""What a search hands back, in the user's own labels."""

from __future__ import annotations

import html
import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

from . import _core
from ._instance import Instance
from ._labels import FilePath, Label

if TYPE_CHECKING:
    import pandas

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]
StopReason: TypeAlias = Literal["finished", "gap", "time_limit", "work_limit", "interrupted"]

# The fields of a result that hold no labels.
_PLAIN = (
    "status",
    "stop_reason",
    "objective",
    "bound",
    "gap",
    "algorithm",
    "guarantee",
    "distance",
    "notes",
    "seconds",
    "shortage",
    "unevenness",
    "changes",
    "missed_wishes",
    "gap_reasons",
)


@dataclass(frozen=True)
class Progress:
    """The state of a running search. A value is None until there is one."""

    seconds: float
    objective: float | None
    bound: float | None
    gap: float | None


@dataclass(frozen=True)
class Explanation:
    """Why no valid assignment exists: the reason in words, and the slots and resources that it is about."""

    text: str
    slots: list[Label]
    resources: list[Label]


@dataclass(frozen=True)
class Result:
    """What a run found and what it proved. It prints as a grid and draws itself in a notebook.

    Attributes:
        status: "optimal" and "infeasible" are proven; "unknown" is none found and none ruled out.
        objective, bound, gap: No valid assignment that is no worse in unevenness and changes beats
            `bound`. `gap` is their relative distance.
        assignments: (slot, resource) pairs in slot order. Without a valid assignment, the fullest found.
        unfilled: (slot, places missing) pairs.
        guarantee: If not None, it is proven that optimum <= guarantee x objective.
        distance: The distance used.
        order: From `order`: the slots in their new order.
        clashes: (slot, slot, resource) triples left too close. Empty from `order`, which drops such edges.
        notes: Remarks for the reader.
        shortage: Each slot's gaps, squared and summed, if any slot can have gaps that have no cost.
        unevenness, changes: With `balance`, and with `previous`: the levels that come before the objective.
        missed_wishes: One sentence each.
        gap_reasons: For each unfilled slot of a rota, who is free and which rules are in the way.
        instance: What was solved, at the distance used.
    """

    status: Status
    stop_reason: StopReason
    objective: float | None
    bound: float | None
    gap: float | None
    assignments: list[tuple[Label, Label]] = field(repr=False)
    unfilled: list[tuple[Label, int]] = field(repr=False)
    explanation: Explanation | None = field(repr=False)
    algorithm: str
    guarantee: float | None = field(repr=False)
    distance: int
    order: list[Label] | None = field(repr=False)
    clashes: list[tuple[Label, Label, Label]] = field(repr=False)
    notes: list[str] = field(repr=False)
    seconds: float = field(repr=False, compare=False)
    instance: Instance = field(repr=False, compare=False)
    unevenness: float | None = field(default=None, repr=False)
    changes: int | None = field(default=None, repr=False)
    missed_wishes: list[str] = field(default_factory=list, repr=False)
    shortage: int | None = field(default=None, repr=False)
    gap_reasons: list[str] = field(default_factory=list, repr=False)

    @classmethod
    def _from_core(cls, instance: Instance, core: _core.Result) -> Result:
        slots, resources = instance.slots, instance.resources
        why, order = core.explanation, core.order
        return cls(
            **{name: getattr(core, name) for name in _PLAIN},
            assignments=[(slots[slot], resources[resource]) for slot, resource in core.assignments],
            unfilled=[(slots[slot], missing) for slot, missing in core.unfilled],
            explanation=why
            and Explanation(why[0], [slots[s] for s in why[1]], [resources[r] for r in why[2]]),
            order=None if order is None else [slots[slot] for slot in order],
            clashes=[(slots[a], slots[b], resources[resource]) for a, b, resource in core.clashes],
            instance=instance
            if core.distance == instance.distance
            else instance.replace(distance=core.distance),
        )

    def _to_core(self, instance: Instance) -> _core.Result:
        def slot(label: Label) -> int:
            return instance._slots.find(label, "result")

        def resource(label: Label) -> int:
            return instance._resources.find(label, "result")

        core = _core.Result()
        for name in _PLAIN:
            setattr(core, name, getattr(self, name))
        core.assignments = instance._find(self.assignments, "assignments")
        core.unfilled = [(slot(label), missing) for label, missing in self.unfilled]
        if why := self.explanation:
            core.explanation = (why.text, list(map(slot, why.slots)), list(map(resource, why.resources)))
        core.order = None if self.order is None else list(map(slot, self.order))
        core.clashes = [(slot(a), slot(b), resource(owner)) for a, b, owner in self.clashes]
        return core

    def _render(self, form: str) -> str:
        options = _core.WriteOptions(form, "", None)
        return _core.render_result(self.instance._core, self._to_core(self.instance), options)

    def to_frame(self) -> pandas.DataFrame:
        """One assignment a row, with the columns slot, resource and weight. Needs pandas."""
        import pandas

        pairs = self.assignments
        if self.order is not None:
            place = {slot: index for index, slot in enumerate(self.order)}
            pairs = sorted(pairs, key=lambda pair: place[pair[0]])
        frame = pandas.DataFrame(pairs, columns=["slot", "resource"])
        weights = self.instance._core.weights(self.instance._find(pairs, "assignments"))
        return frame.assign(weight=pandas.Series(weights, dtype=float))

    def write(self, path: FilePath, *, title: str = "", resource: Label = None) -> None:
        """Saves it as .txt, .json, .csv, .xlsx, .ics or .html.

        Args:
            title: Of the page or the calendar.
            resource: For .ics: only this resource's events.
        """
        only = None if resource is None else self.instance._resources.find(resource, "resource")
        options = _core.WriteOptions("", title, only)
        _core.write_result(os.fsencode(path), self.instance._core, self._to_core(self.instance), options)

    def __str__(self) -> str:
        return self._render("text").rstrip("\n")

    def _repr_html_(self) -> str | None:
        if len(self.assignments) + len(self.instance.slots) > 50_000:  # too much for a notebook to hold
            return None
        # In a frame of its own, the page's style cannot leak into the notebook.
        page = html.escape(self._render("html"))
        style = "width:100%;height:36em;border:0;background:white;resize:vertical"
        return f'<iframe title="Rota" sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


@dataclass(frozen=True)
class Relaxation:
    """The linear relaxation of an instance.

    Attributes:
        status: "optimal" once solved, "infeasible" without a fractional solution, "unknown" if stopped.
        lp: Its value, once solved.
        bound: No assignment beats this; there is one also if it was stopped.
        fractions: The share taken of each (slot, resource) edge, where that is not 0.
        integer_status, integer_objective: With `integrality_gap=True`: what `solve` finds in the time left.
        integrality_gap: `lp` over the optimum, or the reverse when minimising. None unless the optimum is
            proven, and both are positive or equal.
        integrality_gap_at_most: The same ratio to `integer_objective`, proven or not.
    """

    status: Status
    stop_reason: StopReason
    lp: float | None
    bound: float | None
    fractions: dict[tuple[Label, Label], float] = field(repr=False)
    seconds: float = field(repr=False, compare=False)
    integer_status: Status | None = field(default=None, repr=False)
    integer_objective: float | None = field(default=None, repr=False)
    integrality_gap: float | None = field(default=None, repr=False)
    integrality_gap_at_most: float | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Arrangement:
    """Items in an order that keeps equal values apart.

    Attributes:
        order: The labels of all items.
        distance: As given, or the largest found.
        clash_count, clashes: (item, item, value) triples left too close; at most 100,000 are listed.
        bound: No order has a smaller sum of clashes and excess or, if the largest distance was sought, a
            larger one.
        proven: The bound is met.
        excess_count, excesses: The items over a limit, and (value, place, over) for the runs that begin at
            a place.
        rests: For each value that repeats, shortest first: the fewest items, or least time, between two of
            its own (None if only breaks part them), and how often it comes back with a clash or at most one
            item between.
    """

    order: list[Label]
    distance: int
    clash_count: int
    clashes: list[tuple[Label, Label, str]] = field(repr=False)
    bound: int
    proven: bool
    stop_reason: StopReason
    seconds: float = field(repr=False, compare=False)
    excess_count: int = field(default=0, repr=False)
    excesses: list[tuple[str, int, int]] = field(default_factory=list, repr=False)
    rests: dict[str, tuple[int | None, int]] = field(default_factory=dict, repr=False)


@dataclass(frozen=True)
class Swap:
    """One way to cover a duty.

    Attributes:
        resource: Who takes it.
        in_return: The slot or block that they hand back; empty if they just take over.
        unevenness, changes, objective: What that adds to each level.
    """

    resource: Label
    in_return: list[Label]
    unevenness: float
    changes: int
    objective: float


@dataclass(frozen=True)
class Swaps:
    """Who can cover a duty.

    Attributes:
        slots: The duty's slot, or all of its block.
        options: Best first.
        refusals: For each resource without an option, a rule that taking over would break.
    """

    slots: list[Label]
    options: list[Swap]
    refusals: dict[Label, str]
