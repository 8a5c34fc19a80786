"""Edges from a matrix, a sparse matrix, a frame or a list. pandas and SciPy are never imported here."""

import logging
import numbers
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _job
from ._core import Data, Error
from ._labels import Axis, Label, name_of

EDGE = np.dtype([("slot", np.int32), ("resource", np.int32), ("weight", np.float64)])


class Graph(NamedTuple):
    slots: Axis
    resources: Axis
    edges: bytes
    positions: list[int] | None = None


def to_graph(source: Any, slots: Iterable[Label] | None, resources: Iterable[Label] | None) -> Graph:
    if hasattr(source, "columns") and hasattr(source, "iloc"):
        return _from_frame(source, slots, resources)
    if hasattr(source, "tocsr"):
        return _labelled(_sparse_edges(source), source.shape, slots, resources)
    if hasattr(source, "__array__"):
        matrix = source if isinstance(source, np.ndarray) else np.asarray(source)
        return _labelled(_dense_edges(matrix), matrix.shape, slots, resources)
    if isinstance(source, Mapping):
        source = [(*key, weight) if isinstance(key, tuple) else key for key, weight in source.items()]
    if isinstance(source, str | bytes) or not isinstance(source, Iterable):
        raise TypeError(f"edges must be a matrix, a frame or a list, not {type(source).__name__}")
    return _from_list(list(source), slots, resources)


def _pack(slots: Any, resources: Any, weights: NDArray[Any]) -> bytes:
    edges = np.empty(len(weights), EDGE)
    edges["slot"], edges["resource"], edges["weight"] = slots, resources, weights
    missing = np.isnan(edges["weight"])
    return (edges[~missing] if missing.any() else edges).tobytes()


def _require_matrix(matrix: Any) -> None:
    if matrix.ndim != 2:
        raise Error(f"edges: a matrix needs 2 dimensions, slots by resources, not {matrix.ndim}")
    if matrix.dtype.kind not in "biuf":
        raise Error(f"edges: a matrix must hold real numbers, not {matrix.dtype}")


def _decimal(weights: NDArray[Any]) -> NDArray[Any]:
    """Short floats as they print: 0.1, not 0.10000000149."""
    if weights.dtype.kind != "f" or weights.dtype.itemsize >= 8:
        return weights
    result = weights.astype(np.float64)
    todo = np.flatnonzero(result != np.rint(result))
    for decimals in range(1, 7):
        rounded = result[todo].round(decimals)
        fits = rounded.astype(weights.dtype) == weights[todo]
        result[todo[fits]] = rounded[fits]
        todo = todo[~fits]
    return result


def _dense_edges(matrix: NDArray[Any]) -> bytes:
    _require_matrix(matrix)
    values = np.asarray(matrix)
    present = values if values.dtype == bool else ~np.isnan(values)
    if hasattr(matrix, "mask"):
        present = present & ~np.asarray(matrix.mask)
    rows, columns = np.nonzero(present)
    return _pack(rows, columns, _decimal(values[rows, columns]))


def _sparse_edges(matrix: Any) -> bytes:
    _require_matrix(matrix)
    rows = matrix.tocsr()
    if not rows.has_canonical_format:  # to SciPy, repeated entries are one, their sum
        rows = rows.copy()
        rows.sum_duplicates()
    weights = np.where(rows.data, 1, np.nan) if rows.dtype == bool else _decimal(rows.data)
    slots = np.repeat(np.arange(rows.shape[0], dtype=np.int32), np.diff(rows.indptr))
    return _pack(slots, rows.indices, weights)


def _labelled(edges: bytes, shape: tuple[int, ...], slots: Any, resources: Any) -> Graph:
    axes = []
    for kind, labels, size in ("slot", slots, shape[0]), ("resource", resources, shape[1]):
        axes.append(Axis(kind, range(size) if labels is None else labels))
        if len(axes[-1].labels) != size:
            raise Error(f"{kind}s: {len(axes[-1].labels)} labels for the matrix's {size} {kind}s")
    return Graph(axes[0], axes[1], edges)


def _is_dated(labels: Iterable[Label]) -> bool:
    probe = Data()
    probe.slots = [name_of(label) for label in labels]
    return bool(probe.place_by_date())


def _column_weights(label: Label, column: Any) -> NDArray[Any]:
    column = column.convert_dtypes() if column.dtype == object else column
    if column.dtype.kind == "b":
        return np.where(column.to_numpy(dtype=bool, na_value=False), 1, np.nan)
    if column.dtype.kind not in "iuf" and column.notna().any():
        raise Error(
            f"edges: column {label!r} must hold numbers; make labels the frame's index, "
            "or let distmatch.read make sense of the file"
        )
    short = column.dtype.kind == "f" and column.dtype.itemsize == 4
    return _decimal(column.to_numpy(dtype=np.float32 if short else np.float64, na_value=np.nan))


def _warn_of_zeros_and_ones(weights: NDArray[Any]) -> None:
    """A table of only 0 and 1 says no and yes, so whoever passes it as weights may expect that too."""
    zeros, ones = weights == 0, weights == 1
    if zeros.any() and ones.any() and (zeros | ones | np.isnan(weights)).all():
        warning = (
            "edges: the frame holds only 0 and 1, and each 0 is an edge of weight 0. "
            "If 0 means no, pass distmatch.read(frame, distance=...) instead, or make the weights booleans."
        )
        _job.log([warning], logging.WARNING)


def _from_frame(frame: Any, slots: Any, resources: Any) -> Graph:
    if {"slot", "resource"} <= set(frame.columns):
        for other in set(frame.columns) - {"slot", "resource", "weight"}:
            raise Error(f"edges: a frame of edges has the columns slot, resource and weight, not {other!r}")
        weights = [_column_weights("weight", frame["weight"])] if "weight" in frame else []
        if weights:
            _warn_of_zeros_and_ones(weights[0])
        return _from_list(list(zip(frame["slot"], frame["resource"], *weights)), slots, resources)
    if slots is not None or resources is not None:
        raise Error("slots and resources: a frame has its own labels")
    matrix = np.empty(frame.shape)
    for index, (label, column) in enumerate(frame.items()):
        matrix[:, index] = _column_weights(label, column)
    _warn_of_zeros_and_ones(matrix)
    if _is_dated(frame.columns) and not _is_dated(frame.index):
        return _labelled(_dense_edges(matrix.T), matrix.T.shape, frame.columns, frame.index)
    return _labelled(_dense_edges(matrix), matrix.shape, frame.index, frame.columns)


def _from_list(edges: list[Any], slot_labels: Any, resource_labels: Any) -> Graph:
    for number, edge in enumerate(edges):
        if not isinstance(edge, tuple | list) or len(edge) not in (2, 3):
            raise Error(
                f"edges[{number}]: must be (slot, resource) or (slot, resource, weight), not {edge!r}; "
                "pass a matrix as a NumPy array"
            )
        if len(edge) == 3 and (isinstance(edge[2], complex) or not isinstance(edge[2], numbers.Number)):
            raise Error(f"edges[{number}]: the weight must be a number, not {edge[2]!r}")
    positions = None
    if slot_labels is None:
        slot_labels = dict.fromkeys(edge[0] for edge in edges)
        if all(isinstance(label, numbers.Integral) for label in slot_labels):
            slot_labels = sorted(map(int, slot_labels))
            positions = None if slot_labels == list(range(len(slot_labels))) else slot_labels
    if resource_labels is None:
        resource_labels = dict.fromkeys(edge[1] for edge in edges)
    slots, resources = Axis("slot", slot_labels), Axis("resource", resource_labels)
    packed = _pack(
        [slots.find(edge[0], "edges") for edge in edges],
        [resources.find(edge[1], "edges") for edge in edges],
        np.array([edge[2] if len(edge) == 3 else 1 for edge in edges], np.float64),
    )
    return Graph(slots, resources, packed, positions)
