"""The problem to solve, from data in memory or from a file."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from . import _core, _job
from ._edges import EDGE, to_graph
from ._fields import FIELDS, apply
from ._labels import Axis, FilePath, Label, find_pairs, zone_of


def _keep_time_zones(data: _core.Data, slots: Axis) -> None:
    """The labels' one zone becomes the instance's. If there are several, each slot's name gets its own."""
    if isinstance(slots.labels, range):
        return
    zones = [zone_of(label) for label in slots.labels]
    if not any(zones):
        return
    if len({*zones, data.time_zone or zones[0]}) == 1:
        data.time_zone = zones[0]
    else:
        data.slots = [
            f"{name} {zone}" if zone and ":" in name else name for name, zone in zip(data.slots, zones)
        ]


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Puts the source, if any, in front of an error's message."""
    try:
        yield
    except _core.Error as error:
        raise (_core.Error(f"{source}: {error}") if source else error) from None


def require_distance(job: _core.Job, distance: int | None) -> None:
    """For data without a distance of its own."""
    if distance is None and not job.has("distance"):
        raise TypeError(
            "distance= is needed, unless `rules` gives one or the problem is an Instance or a JSON file"
        )


def set_fields(
    draft: _core.Draft, job: _core.Job, slots: Axis, resources: Axis, fields: dict[str, Any]
) -> None:
    if job.seeks_distance() and "distance" not in fields:
        raise _core.Error('--distance max: give it to `solve`, as distance="max"')
    apply(draft.data, slots, resources, fields)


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
        min_demand, max_demand, gap_cost, extra_cost: Of the slots too: a range around the demand.
        min_load, max_load, resource_distance, history: Of the resources, likewise. A history lists
            the negative positions or the dates at which the resource last served.
        pinned: (slot, resource) edges that must be used.
        quotas, runs, rests, groups: Dicts with the JSON fields, such as {"window": 7, "max": 1}.
        points: Of the slots, and `share`, `carried` and `carried_tags` of the resources: what `balance`
            evens out.
        balance_tags: Tags to be shared out fairly too.
        blocks: Lists of slots that one resource takes together.
        previous: (slot, resource) pairs, of which as many as possible are kept.
        position_costs: For `order`: (slot, place, cost), with places from 0.
        rules: A rules file, or several.
        model: Every flag of the command is a keyword too, as listed below. It takes what follows the flag,
            a list of such texts, as in rest=["night=3", "11h"], or a dict for its KEY=VALUE texts. In place
            of a file it takes a frame or a `Result`. These rules add to the fields above. With `roles`, the
            slots' labels are their names.

    Raises:
        Error: With the place and the cause, if the data breaks a rule of the format.

    Rules:
    """

    __doc__ = (__doc__ or "").rstrip(" ") + _job.describe_keywords(for_order=False)

    def __init__(
        self,
        edges: Any,
        *,
        distance: int | None = None,
        slots: Iterable[Label] | None = None,
        resources: Iterable[Label] | None = None,
        **model: Any,
    ) -> None:
        graph = to_graph(edges, slots, resources)
        data = _core.Data()
        data.slots, data.resources, data.edges = graph.slots.names(), graph.resources.names(), graph.edges
        job, fields = _job.split(model if distance is None else {**model, "distance": distance})
        require_distance(job, distance)
        draft = job.draft(data, [])
        draft.override_fields()
        _keep_time_zones(draft.data, graph.slots)
        positions = {"positions": graph.positions} if graph.positions else {}
        set_fields(draft, job, graph.slots, graph.resources, positions | fields)
        order = draft.data.place_by_date() if model.get("positions") is None else None
        in_order = Axis("slot", [graph.slots.labels[former] for former in order]) if order else graph.slots
        self._finish(draft, in_order, graph.resources, False)

    def _finish(
        self, draft: _core.Draft, slots: Axis, resources: Axis, is_table: bool, source: object = ""
    ) -> Instance:
        """Applies the draft's rules. They may drop slots or make new ones, which go by their names."""
        labels = dict(zip(draft.data.slots, slots.labels)) if draft.has_rules() else None
        _job.finish(draft)
        if labels is not None:
            slots = Axis("slot", [labels.get(name, name) for name in draft.data.slots])
        with naming(source):
            return self._adopt(draft.data, slots, resources, draft.labels, is_table)

    def _adopt(
        self, data: _core.Data, slots: Axis, resources: Axis, labels: list[list[str]], is_table: bool = False
    ) -> Instance:
        """A repair brings back resources that have left, and `also` adds some."""
        names = data.resources
        known = len(resources.labels)
        self._core = _core.Instance(data)
        self._slots = slots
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

    def replace(self, *, distance: int | None = None, **model: Any) -> Instance:
        """A copy with other rules. A dict by label changes only those that it names."""
        job, fields = _job.split(model if distance is None else {**model, "distance": distance})
        draft = job.draft(self._core.data.copy(), self._labels)
        draft.override_fields()
        set_fields(draft, job, self._slots, self._resources, fields)
        return type(self).__new__(type(self))._finish(draft, self._slots, self._resources, self._is_table)

    def write(self, path: FilePath) -> None:
        """Saves it as .json, or as an integer programme in .lp or .mps."""
        _core.write_instance(os.fsencode(path), self._core)

    def __repr__(self) -> str:
        sizes = f"{len(self.slots)} slots, {len(self.resources)} resources, {self._core.edge_count} edges"
        return f"<distmatch.Instance: {sizes}, distance {self.distance}>"

    def __getstate__(self) -> dict[str, Any]:
        names = "slots", "resources", "edges", "time_zone", "week_start", "point_scale", *FIELDS
        fields = {name: getattr(self._core.data, name) for name in names}
        axes = {"slots": self.slots, "resources": self.resources}
        return {"fields": fields, **axes, "labels": self._labels, "is_table": self._is_table}

    def __setstate__(self, state: dict[str, Any]) -> None:
        data = _core.Data()
        for name, value in state["fields"].items():
            setattr(data, name, value)
        axes = Axis("slot", state["slots"]), Axis("resource", state["resources"])
        self._adopt(data, *axes, state.get("labels", []), state.get("is_table", False))
