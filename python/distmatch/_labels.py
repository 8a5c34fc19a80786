"""The user's own labels for slots and resources, beside the names and indices of the library."""

import datetime
import os
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from ._core import Error

Label: TypeAlias = Any  # anything hashable
FilePath: TypeAlias = str | os.PathLike[str]


def plain(value: Any) -> Any:
    """The Python value that a NumPy scalar stands for; anything else as it is."""
    if isinstance(value, np.datetime64) and np.datetime_data(value.dtype)[0] == "ns":
        value = value.astype("datetime64[us]")
    return value.item() if isinstance(value, np.generic) else value


def name_of(label: Label) -> str:
    """The label in files and messages: a date in ISO form, the parts of a tuple side by side."""
    if isinstance(label, str):
        return label
    if isinstance(label, tuple):
        return " ".join(map(name_of, label))
    label = plain(label)
    if isinstance(label, datetime.datetime):
        return label.replace(tzinfo=None).isoformat(" ").removesuffix(":00").removesuffix(" 00:00")
    return str(label)


def zone_of(label: Label) -> str:
    """The time zone of a label that has one: its name if it has any, and else its offset, as "UTC+01:00"."""
    if not isinstance(label, datetime.datetime) or label.utcoffset() is None:
        return ""
    name = getattr(label.tzinfo, "key", None) or getattr(label.tzinfo, "zone", None)
    offset = label.strftime("%z")
    return name or ("UTC" if offset == "+0000" else f"UTC{offset[:3]}:{offset[3:5]}")


class Axis:
    """The slots or the resources, in order."""

    def __init__(self, kind: str, labels: Iterable[Label]) -> None:
        self.kind = kind
        self.labels = labels if isinstance(labels, range) else tuple(map(plain, labels))

    def __reduce__(self) -> tuple[Any, ...]:
        return Axis, (self.kind, self.labels)

    def names(self) -> list[str]:
        return list(map(str if isinstance(self.labels, range) else name_of, self.labels))

    @cached_property
    def _by_label(self) -> dict[Label, int]:
        return {label: index for index, label in enumerate(self.labels)}

    @cached_property
    def _by_name(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names())}

    def find(self, label: Label, place: str) -> int:
        """The index of a label, or of its name: "2027-01-11" finds that date."""
        index = self._by_label.get(label) if isinstance(label, Hashable) else None
        if index is None:
            index = self._by_name.get(name_of(label))
        if index is None:
            raise Error(f"{place}: there is no {self.kind} {label!r}")
        return index


def find_pairs(slots: Axis, resources: Axis, pairs: Any, place: str) -> list[tuple[int, int]]:
    """Indices of (slot, resource) pairs, or of the rows of a frame with those columns."""
    if hasattr(pairs, "columns"):
        pairs = zip(pairs["slot"], pairs["resource"])
    found = []
    for number, pair in enumerate(pairs):
        here = f"{place}[{number}]"
        if not isinstance(pair, tuple | list | np.ndarray) or len(pair) != 2:
            raise Error(f"{here}: must be (slot, resource), not {pair!r}")
        found.append((slots.find(pair[0], here), resources.find(pair[1], here)))
    return found
