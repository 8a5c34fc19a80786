"""Running orders: `separate`, which takes labelled columns to the library's indices and back."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._core import Error
from ._fields import as_list, assign, whole
from ._labels import Axis, Label, name_of
from ._results import Arrangement
from ._search import Search, _Run

if TYPE_CHECKING:
    from typing_extensions import Unpack

_YES = {"true", "1", "1.0", "yes"}
_NO = {"false", "0", "0.0", "no", ""}
_LARGEST = 2**31 - 1


def _entries(column: Any, place: str) -> list[tuple[Label, Any]]:
    if hasattr(column, "columns"):
        raise TypeError(f"{place} must be one column of a frame, not the whole frame")
    if isinstance(column, str) or not isinstance(column, Iterable):
        raise TypeError(f"{place} must be a dict, a Series or a list, not {column!r}")
    return list(column.items() if hasattr(column, "items") else enumerate(column))


def _cells(column: Any, axis: Axis, place: str) -> list[tuple[int, Any]]:
    """A list goes by the items' order, and all else by their labels."""
    entries = _entries(column, place)
    if hasattr(column, "items"):
        return [(axis.find(label, place), cell) for label, cell in entries]
    if len(entries) != len(axis.labels):
        raise Error(f"{place}: has {len(entries)} entries for {len(axis.labels)} items")
    return list(enumerate(cell for _, cell in entries))


def _holders(column: Any, axis: Axis, place: str) -> dict[str, list[int]]:
    """Each value's items. A column of yes and no has one value, which is its name."""
    holders: dict[str, set[int]] = {}
    for item, cell in _cells(column, axis, place):
        for value in as_list(cell):
            holders.setdefault(name_of(value), set()).add(item)
    if {value.lower() for value in holders} <= _YES | _NO:
        ticked = {item for value, items in holders.items() if value.lower() in _YES for item in items}
        name = getattr(column, "name", None)
        holders = {place if name is None else name_of(name): ticked}
    return {value: sorted(items) for value, items in holders.items() if value}


def _number(value: Any, place: str) -> int:
    number = round(value.total_seconds()) if isinstance(value, datetime.timedelta) else whole(value, place)
    if number is None or abs(number) > _LARGEST:
        raise Error(f"{place}: {value!r} is missing or out of range")
    return number


def _durations(column: Any, axis: Axis) -> list[int]:
    cells = dict(_cells(column, axis, "durations"))
    return [_number(cells.get(item), f"durations[{label!r}]") for item, label in enumerate(axis.labels)]


def _place(item: int, where: Any, place: str) -> _core.Place:
    earliest, latest = where if isinstance(where, (tuple, list)) else (where, where)
    return _core.Place(item, _number(earliest, place), _number(latest, place))


def separate(
    items: Any = None,
    *,
    distance: int | datetime.timedelta | Literal["max"] | None = None,
    cyclic: bool = False,
    first: Label = None,
    last: Label = None,
    limits: Iterable[tuple[Any, int, int]] = (),
    durations: Any = None,
    places: Mapping[Label, int | tuple[int, int]] | None = None,
    before: Iterable[tuple[Label, Label]] = (),
    groups: Iterable[Any] = (),
    breaks: Iterable[int] = (),
    keep_order: bool = False,
    spread: bool = True,
    **keywords: Unpack[Search],
) -> Arrangement:
    """Orders all items so that those with a value in common lie apart, with as few clashes as it can.

    A column is a dict or Series from each item's label to its value or list of values, such as a dance's
    dancers; or a list of those. None and NaN are no value.

    Args:
        items: The column whose values to keep apart. If it is a list, the labels are its indices. Without it,
            the first column of `limits` or `groups` gives the labels.
        distance: Items with a value in common should be this far apart; without it, or with "max", as far as
            can be.
        cyclic: The first item follows the last.
        first, last: The items that open and close.
        limits: (column, most, run): at most so many items with one value in any run of so many places. In a
            column of True and False, 1 and 0, or yes and no, only the first is a value.
        durations: A column of whole numbers in any unit, or of timedeltas, which count in seconds. The
            distance is then the time from one item's end to another's start.
        places: An item's place from 0, or its earliest and latest.
        before: Pairs of items, of which the first comes somewhere before the second.
        groups: Columns in which the items of each value stand next to each other.
        breaks: An interval after so many items: nothing clashes across it.
        keep_order, spread: Among the best orders, move the items least; or else space each value evenly.
        time_limit, work_limit, seed, threads, progress: As for `solve`.

    Raises:
        Error: For places, precedences and groups that contradict each other, which it names.
    """
    run = _Run(keywords, Search.__annotations__)
    for name in run.rest:
        raise TypeError(f"unexpected keyword argument {name!r}")
    limits, groups = list(limits), list(groups)
    if items is None and (distance is not None or not (limits or groups)):
        raise TypeError("items are needed, unless there are only limits and groups")
    if items is None:
        distance = 1 if durations is None else 0
    entries = _entries(items if items is not None else limits[0][0] if limits else groups[0], "items")
    axis = Axis("item", [label for label, _ in entries])
    labels = axis.labels

    separation = _core.Separation()
    separation.items = [
        [] if items is None else [name_of(one) for one in as_list(cell)] for _, cell in entries
    ]
    separation.names = [name_of(label) for label in labels]
    if isinstance(distance, datetime.timedelta) and durations is None:
        raise Error("distance: a time needs durations")
    if isinstance(distance, datetime.timedelta):
        distance = _number(distance, "distance")
    assign(separation, "distance", None if distance == "max" else whole(distance, "distance"))
    assign(separation, "cyclic", cyclic)
    separation.first = None if first is None else axis.find(first, "first")
    separation.last = None if last is None else axis.find(last, "last")
    limited = [
        (value, holders, _number(most, "limits"), _number(length, "limits"))
        for number, (column, most, length) in enumerate(limits)
        for value, holders in _holders(column, axis, f"limits[{number}]").items()
    ]
    separation.limits = [_core.Limit(*limit) for limit in limited]
    separation.durations = [] if durations is None else _durations(durations, axis)
    separation.places = [
        _place(axis.find(item, "places"), where, "places") for item, where in (places or {}).items()
    ]
    separation.before = [(axis.find(early, "before"), axis.find(late, "before")) for early, late in before]
    separation.groups = [
        _core.ItemGroup(*group)
        for number, column in enumerate(groups)
        for group in _holders(column, axis, f"groups[{number}]").items()
    ]
    separation.breaks = [_number(place, "breaks") for place in breaks]
    separation.ties = _core.Ties.keep_order if keep_order else _core.Ties.spread if spread else _core.Ties.any

    core = _core.separate(separation, run.options, run.progress)
    return Arrangement(
        order=[labels[item] for item in core.order],
        distance=core.distance,
        clash_count=core.clash_count,
        clashes=[(labels[a], labels[b], value) for a, b, value in core.clashes],
        bound=core.bound,
        proven=core.proven,
        stop_reason=core.stop_reason,
        seconds=core.seconds,
        excess_count=core.excess_count,
        excesses=[(limited[excess.limit][0], excess.place, excess.over) for excess in core.excesses],
        rests={rest.value: (rest.shortest, rest.quick_changes) for rest in core.rests},
    )
