"""Puts a Python simulation under Halfwidth's precision control.

    random.seed(halfwidth.seed())
    while not halfwidth.should_stop():
        halfwidth.observe("wait", simulate_one_customer())

Under `halfwidth run` observations travel on a private channel, so `print` stays yours, and the program is ended when
the run is. Alone, it is told to stop after 100,000 observations and prints their plain means. Observe from one thread.
"""

from __future__ import annotations

import atexit
import os
import socket
import struct
import sys
import time
from array import array
from collections.abc import Callable, Iterable

__all__ = ["observe", "observe_many", "replication", "seed", "should_stop"]

_HEADER = struct.Struct("=ii")
_PLAIN = struct.Struct("=iid")
_WEIGHTED = struct.Struct("=iidd")
_NAME_TAG = -1
_LARGEST_BLOCK = 1 << 16
_OBSERVATIONS_ALONE = 100_000


class _Alone:
    def __init__(self) -> None:
        self.is_over = False
        self._count = 0
        self._totals: dict[str, list[float]] = {}

    def put(self, name: str, value: float, weight: float | None) -> None:
        total = self._totals.setdefault(name, [0.0, 0.0])
        weight = 1.0 if weight is None else weight
        total[0] += value * weight
        total[1] += weight
        self._count += 1
        self.is_over = self._count >= _OBSERVATIONS_ALONE

    def put_many(self, name: str, values: array[float]) -> None:
        for value in values:
            self.put(name, value, None)

    def finish(self) -> None:
        for name, (total, weight) in self._totals.items():
            mean = total / weight if weight else float("nan")
            print(f"{name}: plain mean {mean:g}. For an interval, use: halfwidth run -- PROGRAM", file=sys.stderr)


class _Lines(_Alone):
    """For a run that offers no channel."""

    def put(self, name: str, value: float, weight: float | None) -> None:
        print(name, float(value), "" if weight is None else float(weight))


class _Channel(_Alone):
    def __init__(self, send: Callable[[bytearray], object]) -> None:
        super().__init__()
        self._send = send
        self._tags: dict[str, int] = {}
        self._buffer = bytearray()
        self._due = 0
        self._flushed_at = 0.0

    def put(self, name: str, value: float, weight: float | None) -> None:
        tag = self._tag(name)
        self._buffer += _PLAIN.pack(tag, 1, value) if weight is None else _WEIGHTED.pack(tag + 1, 1, value, weight)
        if len(self._buffer) >= self._due:
            self.finish()

    def put_many(self, name: str, values: array[float]) -> None:
        header = _HEADER.pack(self._tag(name), len(values))
        self._buffer += header + values.tobytes()
        self.finish()

    def finish(self) -> None:
        try:
            self._send(self._buffer)
        except OSError:
            self.is_over = True
        # A fast program sends large blocks, and a slow one sends each observation as it comes.
        now, sent = time.monotonic(), len(self._buffer)
        self._due = min(_LARGEST_BLOCK, 2 * sent if now - self._flushed_at < 0.05 else sent // 4)
        self._flushed_at = now
        self._buffer.clear()

    def _tag(self, name: str) -> int:
        if name not in self._tags:
            encoded = name.encode()
            self._buffer += _HEADER.pack(_NAME_TAG, len(encoded)) + encoded
            self._tags[name] = 2 * len(self._tags)
        return self._tags[name]


def _connect() -> _Alone:
    pipe, path = os.environ.pop("HALFWIDTH_PIPE", ""), os.environ.pop("HALFWIDTH_CHANNEL", "")
    try:
        if pipe:
            return _Channel(open(pipe, "wb", buffering=0).write)
        if path:
            channel = socket.socket(socket.AF_UNIX)
            channel.connect(path)
            return _Channel(channel.sendall)
    except OSError:
        # The tool has given up waiting for a call, and is reading the output.
        pass
    return _Lines() if "HALFWIDTH_SEED" in os.environ else _Alone()


_sink = _connect()
atexit.register(_sink.finish)


def observe(name: str, value: float, weight: float | None = None) -> None:
    """Records one observation. A weight is usually the time for which the value was held."""
    _sink.put(name, value, weight)


def observe_many(name: str, values: Iterable[float]) -> None:
    """Records a list, an array or a NumPy array of observations, in order."""
    numbers = array("d")
    try:
        view = memoryview(values)  # type: ignore[arg-type]
    except TypeError:
        view = memoryview(b"")
    if view.format == "d" and view.ndim == 1:
        numbers.frombytes(view.tobytes())
    else:
        numbers.extend(float(value) for value in values)
    _sink.put_many(name, numbers)


def seed() -> int:
    """This replication's seed, from 1 to 2**31 - 1. No other replication of the run has it."""
    return int(os.environ.get("HALFWIDTH_SEED", "1"))


def replication() -> int:
    """This replication's number, from 0."""
    return int(os.environ.get("HALFWIDTH_REPLICATION", "0"))


def should_stop() -> bool:
    return _sink.is_over
