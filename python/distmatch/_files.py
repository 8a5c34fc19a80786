"""Instances from files, and how a table is read."""

from __future__ import annotations

import json
import logging
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal

from . import _core, _flags
from ._core import Error
from ._fields import apply
from ._instance import Instance
from ._labels import Axis, FilePath

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._fields import Model

Layout = Literal["grid", "list", "absences", "choices"]


def _table_options(
    texts: Iterable[object],
    words: Mapping[str, float | None] | None,
    columns: Mapping[str, str] | None,
    rows: Mapping[int | str, str] | None,
    shifts: Iterable[str] | None,
) -> _core.TableOptions:
    """`texts` are the layout, dates, date order, slots, sheet and encoding."""
    return _core.TableOptions(  # type: ignore[call-arg]
        *("" if text is None else str(text) for text in texts),  # type: ignore[arg-type]
        [f"{word}={'no' if weight is None else weight}" for word, weight in (words or {}).items()],
        [f"{column}={role}" for column, role in (columns or {}).items()],
        [f"{row}={role}" for row, role in (rows or {}).items()],
        shifts if isinstance(shifts, str) else ",".join(shifts or ()),
    )


@contextmanager
def _naming(path: FilePath) -> Iterator[None]:
    try:
        yield
    except Error as error:
        raise Error(f"{path}: {error}") from None


def read(
    path: FilePath,
    *,
    distance: int | None = None,
    layout: Layout | None = None,
    dates: str | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    slots: Literal["down", "across"] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    words: Mapping[str, float | None] | None = None,
    columns: Mapping[str, str] | None = None,
    rows: Mapping[int | str, str] | None = None,
    shifts: Iterable[str] | None = None,
    **model: Unpack[Model],
) -> Instance:
    """Reads an instance from JSON or a table: CSV, TSV, XLSX, XLS or ODS.

    `distance` and the other keywords of `Instance` override the file. A table needs `distance`, and is
    `perfect` unless you say otherwise. How it was understood goes to the logger "distmatch" as INFO.

    Args:
        layout, dates, date_order, slots, sheet, encoding, shifts: Settle an ambiguous table, as the
            command's flags of the same names do.
        words: The weights of words in its cells; None for no edge.
        columns: Roles by heading or letter, such as {"Points": "skip"}.
        rows: Roles by number, from 1, or by name.
    """
    options = _table_options(
        (layout, dates, date_order, slots, sheet, encoding), words, columns, rows, shifts
    )
    request, fields = _flags.split(model if distance is None else {**model, "distance": distance})
    request.add_table_options(options)
    data, understood, labels = _core.read_instance(os.fsencode(path), request.table)
    is_table = understood is not None
    if is_table:
        if distance is None and request.distance is None:
            raise Error(f"{path}: a table needs distance=; with 3, Monday allows Thursday")
        logging.getLogger("distmatch").info("%s: %s", path, understood)
    axes = Axis("slot", data.slots), Axis("resource", data.resources)
    request.override_fields(data, is_table)
    are_ranks = is_table and data.minimize and not request.minimize and fields.get("minimize") is None
    with _naming(path):
        apply(data, *axes, fields)
    if are_ranks and not data.perfect:
        _core.turn_ranks_into_weights(data)
    labels = _flags.amend(request, data, labels, path)
    with _naming(path):
        return Instance.__new__(Instance)._adopt(data, *axes, labels, is_table)


def inspect(
    path: FilePath,
    *,
    layout: Layout | Literal["items"] | None = None,
    dates: str | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    slots: Literal["down", "across"] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    words: Mapping[str, float | None] | None = None,
    columns: Mapping[str, str] | None = None,
    rows: Mapping[int | str, str] | None = None,
    shifts: Iterable[str] | None = None,
) -> dict[str, Any]:
    """How `read` takes a table with these keywords: the JSON of `distmatch inspect`.

    A table that is in doubt is no error here: "doubts" has the questions and their answers.
    """
    options = _table_options(
        (layout, dates, date_order, slots, sheet, encoding), words, columns, rows, shifts
    )
    inspection: dict[str, Any] = json.loads(_core.inspect_table(os.fsencode(path), options))
    return inspection
