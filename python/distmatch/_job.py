"""Keywords that state rules. The library declares each kind of rule, and its name is the keyword."""

import keyword
import logging
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from . import _core
from ._fields import is_missing
from ._labels import name_of


def _keyword_of(kind: str) -> str:
    name = kind.replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


# By keyword. Some are fields of the format too, and then the value tells which is meant.
KINDS = {_keyword_of(kind): kind for kind in _core.kinds} | {"quotas": "quota", "rests": "rest"}


def describe_keywords(*, for_order: bool) -> str:
    """A line of documentation for each keyword, from the library's own help."""
    return "".join(
        f"        {_keyword_of(kind)}: {value or 'True'}. {text}\n"
        for kind, (value, text, of_rota, of_order, _) in _core.kinds.items()
        if (of_order if for_order else of_rota)
    )


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns")


def _is_result(value: Any) -> bool:
    return hasattr(value, "assignments")


def _states_rule(name: str, value: Any) -> bool:
    """Whether the keyword states a rule, rather than setting the field of the same name."""
    if name not in KINDS or name not in _core.schema:
        return name in KINDS
    if not _core.kinds[KINDS[name]][0]:  # a switch
        return False
    if name == "history":
        if isinstance(value, str):  # may be a date instead
            return not re.match(r"\d{4}-?\d\d-?\d\d", value) or os.path.isfile(value)
        return (
            isinstance(value, os.PathLike) or _is_result(value) or (is_frame(value) and "resource" in value)
        )
    values = list(value.values()) if isinstance(value, dict) and name == "share" else value
    if isinstance(values, list | tuple):
        return len(values) > 0 and all(isinstance(item, str) for item in values)
    return isinstance(value, str)


def _words(value: Any) -> list[bytes]:
    """A pair of names or a list of dates is a word each, so a name may hold a comma."""
    parts = value if isinstance(value, list | tuple) else [value]
    return [name_of(part).encode("utf-8", "surrogateescape") for part in parts]


def _cells(frame: Any) -> list[list[str]]:
    """The frame as a sheet would hold it. An index that only numbers the rows is left out."""
    if frame.index.name is not None or frame.index.dtype.kind != "i":
        frame = frame.reset_index(names=[name or "" for name in frame.index.names])

    def text(cell: Any) -> str:
        if isinstance(cell, list | set | frozenset):
            return "; ".join(map(text, cell))
        return (
            ""
            if is_missing(cell)
            else name_of(int(cell) if isinstance(cell, float) and cell % 1 == 0 else cell)
        )

    return [list(map(text, row)) for row in (frame.columns, *frame.itertuples(index=False))]


def source(job: _core.Job, given: Any, name: str) -> bytes:
    """What the job calls a file, a frame or a result. The last two are handed to it under this name."""
    if isinstance(given, str | os.PathLike):
        return os.fsencode(given)
    if is_frame(given):
        job.hold_cells(name, _cells(given))
    elif _is_result(given):
        job.hold_rota(name, given.instance._core, given.instance._find(given.assignments, name))
    else:
        raise TypeError(f"{name} must be a path, a frame or a result, not {given!r}")
    return name.encode()


def _several(value: Any) -> list[Any]:
    is_one = isinstance(value, str) or is_frame(value) or not isinstance(value, Iterable)
    return [] if value is None else [value] if is_one else list(value)


def add_rules(job: _core.Job, name: str, value: Any) -> None:
    kind = KINDS[name]
    text, _, _, _, names_file = _core.kinds[kind]
    rules: list[list[bytes]]
    if not text:
        rules = [[]] if value else []
    elif names_file:
        given = _several(value)
        rules = [
            [source(job, one, f"{name}[{i}]" if len(given) > 1 else name)] for i, one in enumerate(given)
        ]
    elif isinstance(value, Mapping):
        rules = [_words(subject) + _words(rest) for subject, rest in value.items()]
    else:
        rules = [_words(one) for one in _several(value)]
    for words in rules:
        job.add(kind, words)


def split(keywords: Mapping[str, Any]) -> tuple[_core.Job, dict[str, Any]]:
    """A job with the rules that the keywords state after any rules file, and the keywords that remain."""
    job = _core.Job()
    remaining = dict(keywords)
    for path in _several(remaining.pop("rules", None)):
        job.add_rules_file(os.fsencode(path))
    for name in [name for name, value in remaining.items() if _states_rule(name, value)]:
        add_rules(job, name, remaining.pop(name))
    return job, remaining


def log(lines: Iterable[str], level: int = logging.INFO) -> None:
    for line in lines:
        logging.getLogger("distmatch").log(level, "%s", line)


def finish(draft: _core.Draft) -> None:
    """Applies the rules, and logs what they report."""
    draft.add_rules()
    log(draft.remarks)
    log(draft.warnings, logging.WARNING)
