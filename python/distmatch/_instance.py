"""The problem to solve, from data in memory or from a file."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core, _flags
from ._edges import EDGE, to_graph
from ._fields import FIELDS, Model, apply
from ._labels import Axis, FilePath, Label, find_pairs

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Instance:
    """Slots, resources, the edges between them and the rules. Valid and immutable once made.

    Args:
        edges: One of
            a NumPy matrix of weights, slots down and resources across, where NaN is no edge;
            a SciPy sparse matrix, where a stored zero is an edge;
            a pandas frame, as a matrix with labels, or with the columns slot, resource and weight;
            a list of (slot, resource) or (slot, resource, weight), or a dict from pairs to weights.
            Where cells are booleans, True is an edge of weight 1 and False is none.
        distance: Two slots of one resource are at least this many positions apart.
        slots, resources: The labels, in order, for a matrix or a list. Slots that are dates are
            sorted, take their day as position, and get their weekday and "weekend" as tags.
        cyclic, period: Positions wrap round after `period`, by default the last position + 1.
        perfect: Every slot gets exactly its demand.
        minimize: Weights are costs.
        balance: First the least unevenness, then the best weight. Needs `perfect`.
        per_window: Most slots of one resource in any `distance` consecutive positions.
        demand, positions, tags: Of the slots: one value for all, a list, or a dict or Series by label.
        min_load, max_load, resource_distance, history: Of the resources, likewise. A history lists
            the negative positions or the dates at which the resource last served.
        pinned: (slot, resource) edges that must be used.
        quotas, rests, groups: Dicts with the fields of the JSON format, such as {"window": 7, "max": 1}.
        points: Of the slots, and `share`, `carried` and `carried_tags` of the resources: what `balance`
            evens out.
        balance_tags: Tags to be shared out fairly too.
        blocks: Lists of slots that one resource takes together.
        previous: (slot, resource) pairs, of which as many as possible are kept.
        position_costs: For `order`: (slot, place, cost), with places from 0.
        rules, people, roles, tag, balance_tag, block, rest, quota, prefer_distance, apart, together, need,
            also, away, available, pin, carry, repair, from_: What follows the flag of that name, or a
            list of such texts, as in rest=["night=3", "11h"]. `points`, `share`, `history`, `quotas` and
            `rests` take that form too. They add to the fields above. With `roles`, the slots' labels are
            their names.

    Raises:
        Error: With the place and the cause, if the data breaks a rule of the format.
    """

    def __init__(
        self,
        edges: Any,
        *,
        distance: int,
        slots: Iterable[Label] | None = None,
        resources: Iterable[Label] | None = None,
        **model: Unpack[Model],
    ) -> None:
        graph = to_graph(edges, slots, resources)
        data = _core.Data()
        data.slots, data.resources, data.edges = graph.slots.names(), graph.resources.names(), graph.edges
        fields = {"positions": graph.positions} if graph.positions else {}
        request, given = _flags.split(model)
        request.override_fields(data, False)
        apply(data, graph.slots, graph.resources, {**fields, **given, "distance": distance})
        order = data.place_by_date() if model.get("positions") is None else None
        in_order = Axis("slot", [graph.slots.labels[former] for former in order]) if order else graph.slots
        self._adopt(data, in_order, graph.resources, _flags.amend(request, data, [], ""))

    def _adopt(
        self, data: _core.Data, slots: Axis, resources: Axis, labels: list[list[str]], is_table: bool = False
    ) -> Instance:
        """Roles make new slots, and a repair brings back resources that have left."""
        slot_names, names = data.slots, data.resources
        known = len(resources.labels)
        self._core = _core.Instance(data)
        self._slots = slots if len(slot_names) == len(slots.labels) else Axis("slot", slot_names)
        self._resources = (
            resources if len(names) == known else Axis("resource", [*resources.labels, *names[known:]])
        )
        self._labels = labels
        self._is_table = is_table
        return self

    def _find(self, pairs: Any, place: str) -> list[tuple[int, int]]:
        return find_pairs(self._slots, self._resources, pairs, place)

    @property
    def slots(self) -> Sequence[Label]:
        """The labels of the slots, in order."""
        return self._slots.labels

    @property
    def resources(self) -> Sequence[Label]:
        """The labels of the resources."""
        return self._resources.labels

    @property
    def distance(self) -> int:
        """The distance of every resource that has none of its own."""
        return self._core.data.distance

    @property
    def edges(self) -> list[tuple[Label, Label, float]]:
        """A new list of every (slot, resource, weight), in slot order."""
        slots, resources = self.slots, self.resources
        edges = np.frombuffer(self._core.data.edges, EDGE).tolist()
        return [(slots[slot], resources[resource], weight) for slot, resource, weight in edges]

    def replace(self, *, distance: int | None = None, **model: Unpack[Model]) -> Instance:
        """A copy with other rules. A dict by label changes only those that it names."""
        changes = model if distance is None else {**model, "distance": distance}
        request, fields = _flags.split(changes)
        data = self._core.data.copy()
        request.override_fields(data, False)
        apply(data, self._slots, self._resources, fields)
        labels = _flags.amend(request, data, self._labels, "")
        copy = type(self).__new__(type(self))
        return copy._adopt(data, self._slots, self._resources, labels, self._is_table)

    def write(self, path: FilePath) -> None:
        """Saves it as .json, or as an integer programme in .lp or .mps."""
        _core.write_instance(os.fsencode(path), self._core)

    def __repr__(self) -> str:
        sizes = f"{len(self.slots)} slots, {len(self.resources)} resources, {self._core.edge_count} edges"
        return f"<distmatch.Instance: {sizes}, distance {self.distance}>"

    def __getstate__(self) -> dict[str, Any]:
        fields = {name: getattr(self._core.data, name) for name in ("slots", "resources", "edges", *FIELDS)}
        axes = {"slots": self.slots, "resources": self.resources}
        return {"fields": fields, **axes, "labels": self._labels, "is_table": self._is_table}

    def __setstate__(self, state: dict[str, Any]) -> None:
        data = _core.Data()
        for name, value in state["fields"].items():
            setattr(data, name, value)
        axes = Axis("slot", state["slots"]), Axis("resource", state["resources"])
        self._adopt(data, *axes, state.get("labels", []), state.get("is_table", False))
