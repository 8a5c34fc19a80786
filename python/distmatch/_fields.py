"""The model's keywords, and how each is put into the library's data."""

import datetime
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

from ._core import Data, Error, schema
from ._labels import Axis, find_pairs, name_of, plain

# The keywords that set a field of the format. Each rule of the library describes its own.
FIELDS = tuple(schema)


def assign(target: object, field: str, value: Any) -> None:
    """Sets a field of one of the library's structs, with a message that names it."""
    try:
        setattr(target, field, plain(value))
    except TypeError:
        shown = "this" if isinstance(value, list) else repr(value)
        raise Error(f"{field}: {shown} is of the wrong type or out of range") from None


def is_missing(value: Any) -> bool:
    """pandas turns None into NaN, NA or NaT."""
    return value is None or (not isinstance(value, str) and str(value) in ("nan", "<NA>", "NaT"))


def whole(value: Any, place: str) -> int | None:
    """The value as an int, which 2.0 is too."""
    if is_missing(value):
        return None
    if not isinstance(value, numbers.Real) or value % 1 != 0:
        raise Error(f"{place}: must be a whole number, not {value!r}")
    return int(value)  # type: ignore[call-overload]


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def as_list(value: Any) -> list[Any]:
    """The values that are not missing, from a list or a single one."""
    return [item for item in (value if _is_list(value) else [value]) if not is_missing(item)]


def _past_position(value: Any, first_slot: str) -> int | None:
    if isinstance(value, numbers.Real):
        return whole(value, "history")
    try:
        day, first = (datetime.date.fromisoformat(name[:10]) for name in (name_of(value), first_slot))
    except ValueError:
        raise Error(f"history: {value!r} must be a negative position, or a date if the slots are") from None
    return (day - first).days


def _convert(shape: Any, value: Any, axes: Mapping[str, Axis], place: str) -> Any:
    """A user's value as the library takes it, by the description that the field's rule gives."""
    _, kind, _, parts = shape
    if kind == "whole":
        return whole(value, place)
    if kind in axes:
        return None if value is None else axes[kind].find(value, place)
    if kind == "tuple":
        members = as_list(value)
        if len(members) != len(parts):
            raise Error(f"{place}: must be ({', '.join(part[0] for part in parts)}), not {value!r}")
        return [_convert(part, member, axes, place) for part, member in zip(parts, members)]
    if kind == "list" and [member[1] for member in parts[0][3]] == ["slot", "resource"]:
        return find_pairs(axes["slot"], axes["resource"], () if value is None else value, place)
    if kind == "list":
        items = [value] if isinstance(value, Mapping) else as_list(value)
        return [_convert(parts[0], item, axes, f"{place}[{i}]") for i, item in enumerate(items)]
    if kind == "counts":
        return {tag: whole(count, place) for tag, count in (value or {}).items()}
    if kind != "record":
        return plain(value)
    required = {name for name, _, needed, _ in parts if needed}
    if not isinstance(value, Mapping) or not required <= set(value) <= {part[0] for part in parts}:
        names = ", ".join(f'"{name}"' + " (required)" * needed for name, _, needed, _ in parts)
        raise Error(f"{place}: must be a dict with any of {names}, not {value!r}")
    return [_convert(part, value.get(part[0]), axes, f"{place}.{part[0]}") for part in parts]


def _in_units(field: str, value: Any, scale: int) -> Any:
    """Users count in points, and an instance in parts of a point if some have decimals."""

    def units(points: Any) -> Any:
        return round(float(points) * scale, 6) if isinstance(points, numbers.Real) else points

    def quota_in_units(quota: Any) -> Any:
        if not isinstance(quota, Mapping) or not quota.get("points"):
            return quota
        cost = {"cost": quota["cost"] / scale} if isinstance(quota.get("cost"), numbers.Real) else {}
        return {**quota, **{end: units(quota[end]) for end in ("min", "max") if end in quota}, **cost}

    if scale == 1:
        return value
    if field == "carried_tags" and isinstance(value, Mapping):
        return {tag: units(points) for tag, points in value.items()}
    if field == "quotas":
        return [
            quota_in_units(quota) for quota in ([value] if isinstance(value, Mapping) else as_list(value))
        ]
    return units(value) if field in ("points", "carried") else value


def _column(data: Data, axes: Mapping[str, Axis], field: str, given: Any) -> list[Any]:
    owner, shape = schema[field]
    axis = axes[owner]
    first_slot = min(data.slots, default="") if field == "history" else ""

    def convert(value: Any) -> Any:
        if field == "history":
            return [_past_position(past, first_slot) for past in as_list(value)]
        return _convert(shape, _in_units(field, value, data.point_scale), axes, field)

    if hasattr(given, "items"):
        values: list[Any] = getattr(data, field)
        for label, value in given.items():
            values[axis.find(label, field)] = convert(value)
        return values
    if not _is_list(given):
        return [convert(given)] * len(axis.labels)
    values = [convert(value) for value in given]
    if len(values) != len(axis.labels):
        raise Error(f"{field}: {len(values)} values for {len(axis.labels)} {axis.kind}s")
    return values


def apply(data: Data, slots: Axis, resources: Axis, model: Mapping[str, Any]) -> None:
    axes = {"slot": slots, "resource": resources}
    for field, value in model.items():
        if field not in FIELDS:
            raise TypeError(f"unexpected keyword argument {field!r}")
        owner, shape = schema[field]
        if owner in axes:
            assign(data, field, _column(data, axes, field, value))
        else:
            assign(data, field, _convert(shape, _in_units(field, value, data.point_scale), axes, field))
