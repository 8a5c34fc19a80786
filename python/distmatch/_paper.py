"""For work on the paper: its instances and reductions, double matching, and its conjecture."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from . import _core
from ._core import Error
from ._fields import as_list, assign, whole
from ._instance import Instance
from ._labels import Axis, Label, name_of
from ._search import _to_core, _to_instance

_SIZES = ("slots", "resources", "degree", "distance", "demand", "load", "per_window")
_MOST_SIZE = 2**31 - 1
_MOST_SEED = 2**64 - 1


def _number(value: Any, place: str, least: int = 1, most: int = _MOST_SIZE) -> int:
    number = whole(value, place)
    if number is None or not least <= number <= most:
        raise Error(f"{place}: must be from {least} to {most}, not {value!r}")
    return number


class _Request:
    """The arguments of `generate`. A kind takes those that it knows, and then asks for `no_more`."""

    def __init__(self, kind: str, source: Any, keywords: dict[str, Any]) -> None:
        self.kind = kind
        self.source = source
        self.left = {name: value for name, value in keywords.items() if value is not None}

    def number(self, name: str, default: int) -> int:
        return _number(self.left.pop(name, default), name)

    def seed(self) -> int:
        return _number(self.left.pop("seed", 1), "seed", 0, _MOST_SEED)

    def draw(self, size: int) -> tuple[int, int, int]:
        return self.number("size", size), self.number("degree", 3), self.seed()

    def no_more(self) -> None:
        for name in self.left:
            beside = "" if self.source is None else " with a source"
            raise TypeError(f"{self.kind}{beside} takes no keyword argument {name!r}")

    def no_source(self) -> None:
        if self.source is not None:
            raise TypeError(f"{self.kind} takes no source")

    def rows(self, width: int) -> list[list[Any]]:
        """The source, as rows of this width."""
        if isinstance(self.source, str) or not isinstance(self.source, Iterable):
            raise Error(f"source: {self.kind} takes a list of {width}-tuples, not {self.source!r}")
        rows = [as_list(row) for row in self.source]
        for index, row in enumerate(rows):
            if len(row) != width:
                raise Error(f"source[{index}]: must have {width} members, not {len(row)}")
        return rows


def _names(rows: list[list[Any]]) -> list[list[str]]:
    return [[name_of(member) for member in row] for row in rows]


def _by_name(data: _core.Data) -> Instance:
    return Instance.__new__(Instance)._adopt(
        data, Axis("slot", data.slots), Axis("resource", data.resources), []
    )


def _family(request: _Request) -> Instance:
    request.no_source()
    shape = _core.Shape()
    shape.seed = request.seed()
    for name in _SIZES:
        setattr(shape, name, request.number(name, 1) if name in request.left else getattr(shape, name))
    for name in ("cyclic", "balance"):
        assign(shape, name, request.left.pop(name, False))
    request.no_more()
    return _by_name(_core.family(request.kind, shape))


def _random_double_matching(request: _Request) -> Instance:
    request.no_source()
    shape = _core.Shape()
    shape.slots, shape.resources = request.number("slots", 30), request.number("resources", 12)
    shape.degree = request.number("degree", 1) if "degree" in request.left else 0
    shape.seed = request.seed()
    request.no_more()
    return _by_name(_core.with_random_sets(_core.family("uniform", shape), shape.seed))


def _triples_of(request: _Request) -> list[list[Any]]:
    drawn = request.source is None
    triples = _core.random_triples(request.number("size", 6), request.seed()) if drawn else request.rows(3)
    request.no_more()
    return triples


def _random_triples(request: _Request) -> list[tuple[Any, ...]]:
    request.no_source()
    return [tuple(triple) for triple in _triples_of(request)]


def _from_triples(
    reduce: Callable[[list[list[str]]], _core.Data], request: _Request
) -> Instance | list[tuple[Any, ...]]:
    result = request.left.pop("map_back", None)
    triples = _triples_of(request)
    reduced = _by_name(reduce(_names(triples)))
    if result is None:
        return reduced
    bare = _core.Result()
    bare.assignments = _to_core(reduced, result, "map_back").assignments
    for fault in _core.check(reduced._core, bare):
        raise Error(f"map_back: is not a valid result of the reduction: {fault}")
    return [tuple(triples[i]) for i in _core.chosen_triples(_names(triples), reduced._core, bare.assignments)]


def _lemma_2(request: _Request) -> Instance:
    drawn = request.source is None
    quadruples = _core.random_quadruples(*request.draw(2)) if drawn else _names(request.rows(4))
    request.no_more()
    return _by_name(_core.lemma_2(quadruples))


def _cover(request: _Request, cyclic: bool) -> _core.Data:
    if request.source is None:
        graph = _core.random_bipartite(*request.draw(4))
    else:
        graph = _to_instance(request.source, 1, {})._core.data.copy()
    request.no_more()
    return _core.theorem_8(graph) if cyclic else _core.theorem_7(graph)


def _theorem_9(request: _Request) -> Instance:
    demands = [_number(demand, "demand", 2) for demand in as_list(request.left.pop("demand", 3))]
    return _by_name(_core.theorem_9(_cover(request, request.left.pop("cyclic", False)), demands))


def _theorem_10(request: _Request) -> Instance:
    distance, cyclic = request.number("distance", 2), bool(request.left.pop("cyclic", False))
    if request.source is None:
        vertices, degree, seed = request.draw(12)
        edges = _core.random_graph(vertices, degree, seed)
    else:
        edges = [(_number(a, "source") - 1, _number(b, "source") - 1) for a, b in request.rows(2)]
        highest = max(map(max, edges), default=0) + 1
        vertices = _number(request.left.pop("size", highest), "size", highest)
    request.no_more()
    return _by_name(_core.theorem_10(vertices, edges, distance, cyclic))


_KINDS: dict[str, Callable[[_Request], Any]] = {
    **dict.fromkeys(_core.families, _family),
    "double-matching": _random_double_matching,
    "triples": _random_triples,
    "theorem-3": partial(_from_triples, _core.theorem_3),
    "theorem-4": partial(_from_triples, _core.theorem_4),
    "distance-2": partial(_from_triples, _core.distance_2),
    "lemma-2": _lemma_2,
    "theorem-7": lambda request: _by_name(_cover(request, cyclic=False)),
    "theorem-8": lambda request: _by_name(_cover(request, cyclic=True)),
    "theorem-9": _theorem_9,
    "theorem-10": _theorem_10,
}


def generate(kind: str, source: Any = None, **keywords: Any) -> Any:
    """The `Instance` that `distmatch generate KIND` writes; for "triples" and `map_back`, a list of triples.

    Args:
        kind: A family such as "uniform", a tight example such as "theorem-11", or a reduction.
        source: What a reduction starts from, in place of a random input: triples; quadruples for "lemma-2";
            a bipartite graph as `solve` takes it for "theorem-7" to "theorem-9"; or, for "theorem-10", pairs
            of vertices numbered from 1 to `size`, which by default is the highest.
        keywords: The kind's flags, with the same defaults: `slots`, `seed`, `per_window` and so on.
            `map_back` takes a result of a reduction from triples, in any form that `check` takes.
    """
    if kind not in _KINDS:
        raise Error(f"generate has no kind {kind!r}; choose from {', '.join(_KINDS)}")
    return _KINDS[kind](_Request(kind, source, keywords))


def double_matching(edges: Any, first: Iterable[Label], second: Iterable[Label], **model: Any) -> Instance:
    """The instance whose assignments are a matching on each of two sets of slots.

    Args:
        edges, model: As for `Instance`, but without a rule about distances or demands.
        first, second: The labels of the slots in each set. Together they must hold every slot.
    """
    for name in ("distance", "positions"):
        if name in model:
            raise Error(f"{name}: has no meaning in a double matching")
    graph = Instance(edges, distance=1, **model).replace(positions=None)
    sets = (
        [graph._slots.find(slot, place) for slot in slots]
        for place, slots in (("first", first), ("second", second))
    )
    data = _core.double_matching(graph._core.data, *sets)
    labels = dict(zip(graph._core.data.slots, graph.slots))
    slots = Axis("slot", [labels[name] for name in data.slots])
    return Instance.__new__(Instance)._adopt(data, slots, graph._resources, [])


def conjecture(
    max_slots: int = 1000, max_distance: int = 100, *, threads: int | None = None
) -> dict[str, Any]:
    """Checks the paper's Conjecture 1 up to these sizes: the JSON of `distmatch conjecture`.

    Raises:
        KeyboardInterrupt: On Ctrl-C, since part of the cases give no verdict.
    """
    options = _core.Options()
    options.time_limit = float("inf")
    assign(options, "threads", threads or 0)
    text = _core.conjecture(_number(max_slots, "max_slots"), _number(max_distance, "max_distance"), options)
    if text is None:
        raise KeyboardInterrupt
    report: dict[str, Any] = json.loads(text)
    return report
