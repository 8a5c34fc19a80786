"""Running orders: `separate`, which takes labelled columns to the library's indices and back."""

from __future__ import annotations

import datetime
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

from . import _core, _job
from ._core import Error
from ._fields import as_list, assign, whole
from ._files import job_for
from ._labels import Axis, Label, name_of
from ._results import Arrangement
from ._search import Search, _Run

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


def _tick(value: str) -> bool | None:
    """Yes or no, as in a table's cell, or None. A column of numbers may spell 1 as 1.0."""
    return _core.read_tick(value.removesuffix(".0")) if value else False


def _holders(column: Any, axis: Axis, place: str) -> dict[str, list[int]]:
    """Each value's items. A column of yes and no has one value, which is its name."""
    holders: dict[str, set[int]] = {}
    for item, cell in _cells(column, axis, place):
        for value in as_list(cell):
            holders.setdefault(name_of(value), set()).add(item)
    ticks = {value: _tick(value) for value in holders}
    if None not in ticks.values():
        ticked = {item for value, items in holders.items() if ticks[value] for item in items}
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


def _arrange(
    separation: _core.Separation, labels: Sequence[Label], run: _Run, spellings: Mapping[str, str]
) -> Arrangement:
    limits = separation.limits
    core = _core.separate(separation, run.options, run.progress)
    return Arrangement(
        order=[labels[item] for item in core.order],
        distance=core.distance,
        clash_count=core.clash_count,
        clashes=[(labels[a], labels[b], spellings.get(value, value)) for a, b, value in core.clashes],
        bound=core.bound,
        proven=core.proven,
        stop_reason=core.stop_reason,
        seconds=core.seconds,
        excess_count=core.excess_count,
        excesses=[(limits[excess.limit].value, excess.place, excess.over) for excess in core.excesses],
        rests={
            spellings.get(rest.value, rest.value): (rest.shortest, rest.quick_changes) for rest in core.rests
        },
    )


def _arrange_table(table: Any, keywords: dict[str, Any], run: _Run) -> Arrangement:
    if isinstance(keywords["distance"], datetime.timedelta):
        keywords["distance"] = f"{_number(keywords['distance'], 'distance')}s"
    columns, rows, distance = (
        keywords.pop("columns", None),
        keywords.pop("rows", None),
        keywords.pop("distance"),
    )
    job, fields = job_for(table, None, columns, rows, None, keywords)
    _job.add_rules(job, "distance", distance)
    if fields.pop("cyclic"):
        _job.add_rules(job, "cyclic", True)
    for name in fields:
        raise TypeError(f"unexpected keyword argument {name!r}")
    separation, spellings, remarks = job.read_order()
    _job.log(remarks)
    return _arrange(separation, separation.names, run, spellings)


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
    **keywords: Any,
) -> Arrangement:
    """Orders all items so that those with a value in common lie apart, with as few clashes as it can.

    A column is a dict or Series from each item's label to its value or list of values, such as a dance's
    dancers; or a list of those. None and NaN are no value.

    `items` may also be a file or a frame with one item a row. It is then read as `distmatch order` reads it,
    and takes `rules` and the keywords of that command's flags, which are listed below.

    Args:
        items: The column whose values to keep apart. If it is a list, the labels are its indices. Without it,
            the first column of `limits` or `groups` gives the labels.
        distance: Items with a value in common should be this far apart; without it, or with "max", as far as
            can be. A table needs it, as the command does.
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

    Rules of a table:
    """
    run = _Run(keywords, Search.__annotations__)
    if isinstance(items, str | os.PathLike) or _job.is_frame(items):
        if limits or durations is not None or places or groups or breaks:
            raise TypeError(
                "with a table, give the flags' keywords: limit, duration, place, group and break_"
            )
        given = {"distance": distance, "cyclic": cyclic, "first": first, "last": last, "before": before}
        return _arrange_table(
            items, run.rest | given | {"keep_order": keep_order, "no_spread": not spread}, run
        )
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

    return _arrange(separation, labels, run, {})


separate.__doc__ = (separate.__doc__ or "").rstrip(" ") + _job.describe_keywords(for_order=True)
