"""Instances from files, and how a table is read."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from . import _core, _job
from ._core import Error
from ._instance import Instance, naming, set_fields
from ._labels import Axis

Layout = Literal["grid", "list", "absences", "choices"]


def job_for(
    table: Any,
    words: Mapping[str, float | None] | None,
    columns: Mapping[str, str] | None,
    rows: Mapping[int | str, str] | None,
    shifts: Iterable[str] | None,
    keywords: Mapping[str, Any],
) -> tuple[_core.Job, dict[str, Any]]:
    """A job on a file or a frame, and the keywords that state no rule."""
    job, fields = _job.split(keywords)
    job.set_table(_job.source(job, table, "frame"))
    _job.add_rules(
        job, "word", {word: "no" if weight is None else weight for word, weight in (words or {}).items()}
    )
    _job.add_rules(job, "column", columns)
    _job.add_rules(job, "row", rows)
    _job.add_rules(job, "shifts", (shifts if isinstance(shifts, str) else ",".join(shifts or ())) or None)
    return job, fields


def _given(**keywords: Any) -> dict[str, Any]:
    return {name: value for name, value in keywords.items() if value is not None and value != ""}


def read(
    path: Any,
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
    **model: Any,
) -> Instance:
    """Reads an instance from JSON or a table: CSV, TSV, XLSX, XLS, ODS, ICS, or a frame laid out as a sheet.

    `distance` and the other keywords of `Instance` override the file. A table needs `distance`, and is
    `perfect` unless you say otherwise. How it was understood goes to the logger "distmatch" as INFO.

    Args:
        layout, dates, date_order, slots, sheet, encoding, shifts: Settle an ambiguous table, as the
            command's flags of the same names do.
        words: The weights of words in its cells; None for no edge.
        columns: Roles by heading or letter, such as {"Points": "skip"}.
        rows: Roles by number, from 1, or by name.
    """
    reading = _given(
        layout=layout, dates=dates, date_order=date_order, slots=slots, sheet=sheet, encoding=encoding
    )
    job, fields = job_for(path, words, columns, rows, shifts, model | reading | _given(distance=distance))
    name = "frame" if _job.is_frame(path) else path
    draft = job.read()
    data = draft.data
    if draft.is_table and distance is None and not job.has("distance"):
        raise Error(f"{name}: a table needs distance=; with 3, Monday allows Thursday")
    axes = Axis("slot", data.slots), Axis("resource", data.resources)
    draft.override_fields()
    are_ranks = (
        draft.is_table and data.minimize and not job.has("minimize") and fields.get("minimize") is None
    )
    with naming(name):
        set_fields(draft, job, *axes, fields)
    if are_ranks and not data.perfect:
        _core.turn_ranks_into_weights(data)
    return Instance.__new__(Instance)._finish(draft, *axes, draft.is_table, name)


def inspect(
    path: Any,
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
    time_zone: str | None = None,
) -> dict[str, Any]:
    """How `read` takes a table with these keywords: the JSON of `distmatch inspect`.

    A table that is in doubt is no error here: "doubts" has the questions and their answers.
    """
    reading = _given(
        layout=layout, dates=dates, date_order=date_order, slots=slots, sheet=sheet, encoding=encoding
    )
    job, _ = job_for(path, words, columns, rows, shifts, reading | _given(time_zone=time_zone))
    inspection: dict[str, Any] = json.loads(job.inspect())
    return inspection
