"""The keywords that take the texts of the command's flags."""

import logging
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from . import _core
from ._labels import FilePath, name_of

# By keyword. The plural ones are fields too, as are points, share and history.
FLAGS = {flag[2:].replace("-", "_"): flag for flag in ("--rules", *_core.rule_flags) if flag != "--from"}
FLAGS |= {"from_": "--from", "quotas": "--quota", "rests": "--rest"}


def _is_text(keyword: str, value: Any) -> bool:
    if keyword == "history" and isinstance(value, str):  # may be a date instead
        return not re.match(r"\d{4}-?\d\d-?\d\d", value) or os.path.isfile(value)
    return isinstance(value, str | os.PathLike)


def _is_flag(keyword: str, value: Any) -> bool:
    if keyword not in FLAGS or keyword not in _core.schema:
        return keyword in FLAGS
    if isinstance(value, list | tuple) and keyword != "history":
        return len(value) > 0 and all(_is_text(keyword, item) for item in value)
    return _is_text(keyword, value)


def _text(value: Any) -> bytes:
    """A pair of names or a list of dates is joined by commas."""
    if isinstance(value, os.PathLike):
        return os.fsencode(value)
    parts = value if isinstance(value, list | tuple) else [value]
    return ",".join(map(name_of, parts)).encode("utf-8", "surrogateescape")


def _texts(value: Any) -> list[bytes]:
    if value is None:
        return []
    if isinstance(value, Mapping):
        return [_text(key) + b"=" + _text(item) for key, item in value.items()]
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return [_text(item) for item in (value if several else [value])]


def split(model: Mapping[str, Any]) -> tuple[_core.Request, dict[str, Any]]:
    """The flags among the keywords, and the fields that remain."""
    request = _core.Request()
    flags = [keyword for keyword in FLAGS if keyword in model and _is_flag(keyword, model[keyword])]
    for keyword in flags:
        for text in _texts(model[keyword]):
            request.add(FLAGS[keyword], text)
    return request, {keyword: value for keyword, value in model.items() if keyword not in flags}


def amend(
    request: _core.Request, data: _core.Data, labels: list[list[str]], path: FilePath
) -> list[list[str]]:
    """Applies the flags, logs what they report, and returns the resources' labels."""
    labels, remarks, warnings = request.amend(data, labels, os.fsencode(path))
    for level, lines in (logging.INFO, remarks), (logging.WARNING, warnings):
        for line in lines:
            logging.getLogger("distmatch").log(level, "%s", line)
    return labels
