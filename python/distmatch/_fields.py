"""The model's keywords, and how each is put into the library's data."""

import datetime
import numbers
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, TypedDict

from ._core import Data, Error
from ._labels import Axis, Label, find_pairs, name_of, plain

# One value for all, one for each in order, or a mapping or pandas Series from labels to some.
Each: TypeAlias = int | Iterable[int | None] | Mapping[Label, int | None] | None


class Model(TypedDict, total=False):
    """The keywords that state rules; `Instance` describes them."""

    cyclic: bool
    period: int | None
    perfect: bool
    minimize: bool
    balance: bool
    per_window: int
    demand: Each
    positions: Each
    tags: Iterable[Iterable[str]] | Mapping[Label, Iterable[str]]
    min_load: Each
    max_load: Each
    resource_distance: Each
    history: Iterable[Iterable[Any]] | Mapping[Label, Iterable[Any]]
    pinned: Iterable[tuple[Label, Label]]
    quotas: Iterable[Mapping[str, Any]]


FIELDS = ("distance", *Model.__annotations__)
_OF_SLOTS = ("demand", "positions", "tags")
_OF_RESOURCES = ("min_load", "max_load", "resource_distance", "history")
_SWITCHES = ("cyclic", "perfect", "minimize", "balance")
_DEFAULTS = {"demand": 1, "min_load": 0, "per_window": 1}


def assign(target: object, field: str, value: Any) -> None:
    """Sets a field of one of the library's structs, with a message that names it."""
    try:
        setattr(target, field, plain(value))
    except TypeError:
        shown = "this" if isinstance(value, list) else repr(value)
        raise Error(f"{field}: {shown} is of the wrong type or out of range") from None


def _is_missing(value: Any) -> bool:
    """pandas turns None into NaN, NA or NaT."""
    return value is None or (not isinstance(value, str) and str(value) in ("nan", "<NA>", "NaT"))


def whole(value: Any, place: str, default: int | None = None) -> int | None:
    """The value as an int, which 2.0 is too."""
    if _is_missing(value):
        return default
    if not isinstance(value, numbers.Real) or value % 1 != 0:
        raise Error(f"{place}: must be a whole number, not {value!r}")
    return int(value)  # type: ignore[call-overload]


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def as_list(value: Any) -> list[Any]:
    """The values that are not missing, from a list or a single one."""
    return [item for item in (value if _is_list(value) else [value]) if not _is_missing(item)]


def _past_position(value: Any, first_slot: str) -> int | None:
    if isinstance(value, numbers.Real):
        return whole(value, "history")
    try:
        day, first = (datetime.date.fromisoformat(name[:10]) for name in (name_of(value), first_slot))
    except ValueError:
        raise Error(f"history: {value!r} must be a negative position, or a date if the slots are") from None
    return (day - first).days


def _column(data: Data, axis: Axis, field: str, given: Any) -> list[Any]:
    first_slot = min(data.slots, default="") if field == "history" else ""

    def convert(value: Any) -> Any:
        if field == "tags":
            return as_list(value)
        if field == "history":
            return [_past_position(past, first_slot) for past in as_list(value)]
        return whole(value, field, _DEFAULTS.get(field))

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


def _quota(quota: Any, resources: Axis, place: str) -> tuple[Any, ...]:
    if not isinstance(quota, Mapping) or "tag" not in quota or set(quota) - {"tag", "min", "max", "resource"}:
        raise Error(f'{place}: must be a dict with "tag" and any of "min", "max", "resource", not {quota!r}')
    owner = quota.get("resource")
    return (
        quota["tag"],
        whole(quota.get("min"), f"{place}.min", 0),
        whole(quota.get("max"), f"{place}.max"),
        None if owner is None else resources.find(owner, f"{place}.resource"),
    )


def apply(data: Data, slots: Axis, resources: Axis, model: Mapping[str, Any]) -> None:
    for field, value in model.items():
        if field not in FIELDS:
            raise TypeError(f"unexpected keyword argument {field!r}")
        if field in _OF_SLOTS or field in _OF_RESOURCES:
            value = _column(data, slots if field in _OF_SLOTS else resources, field, value)
        elif field == "pinned":
            value = find_pairs(slots, resources, () if value is None else value, field)
        elif field == "quotas":
            quotas = [value] if isinstance(value, Mapping) else as_list(value)
            value = [_quota(quota, resources, f"quotas[{i}]") for i, quota in enumerate(quotas)]
        elif field not in _SWITCHES:
            value = whole(value, field, _DEFAULTS.get(field))
        assign(data, field, value)
