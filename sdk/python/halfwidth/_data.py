"""Saves data that is in memory, so that the tool can analyse it."""

from __future__ import annotations

import csv
import itertools
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import RequestError


def files_of(data: Any, folder: str) -> list[str]:
    """One file, or one for each replication."""
    if getattr(data, "ndim", 1) > 1 and not hasattr(data, "columns"):
        raise RequestError("Say what this array holds: list(array) has a replication in each row, "
                           "and DataFrame(array) a metric in each column.")
    if isinstance(data, (str, os.PathLike, Mapping)) or hasattr(data, "to_csv") or hasattr(data, "dtype"):
        return [_file_of(data, os.path.join(folder, "data.csv"))]
    items = list(data)
    first = items[0] if items else None
    if isinstance(first, os.PathLike) or (hasattr(first, "__len__") and not isinstance(first, Mapping)):
        return [_file_of(item, os.path.join(folder, f"replication-{i}.csv")) for i, item in enumerate(items, 1)]
    return [_file_of(items, os.path.join(folder, "data.csv"))]


def _file_of(data: Any, path: str) -> str:
    if isinstance(data, (str, os.PathLike)):
        return str(os.fspath(data))
    if hasattr(data, "to_csv"):
        frame = data if hasattr(data, "columns") else data.to_frame("value" if data.name is None else data.name)
        # A header of bare numbers would be read as a row.
        frame = frame.rename(columns=lambda name: name if isinstance(name, str) else f"column {name}")
        frame.to_csv(path, index=any(frame.index.names), na_rep="nan")
        return path
    columns = _columns(data)
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(name if isinstance(name, str) else f"column {name}" for name in columns)
        writer.writerows(itertools.zip_longest(*(map(_cell, column) for column in columns.values()), fillvalue=""))
    return path


def _columns(data: Any) -> Mapping[Any, Iterable[Any]]:
    if isinstance(data, Mapping):
        return data
    rows = data.tolist() if hasattr(data, "tolist") else list(data)
    if not rows or not isinstance(rows[0], Mapping):
        return {"value": rows}
    return {name: [row.get(name) for row in rows] for name in dict.fromkeys(key for row in rows for key in row)}


def _cell(value: Any) -> Any:
    plain = value.item() if hasattr(value, "item") else value
    if plain is None:
        return "nan"
    return int(plain) if isinstance(plain, bool) else plain
