"""Finds the tool, runs one of its commands and listens to it."""

from __future__ import annotations

import contextlib
import json
import os
import queue
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from typing import IO, Any

from ._display import Display
from ._errors import RequestError

_BAD_USAGE = 2
_SINGULARS = {"metrics", "quantiles", "thresholds", "patterns", "outputs", "templates", "reports", "controls"}


def locate() -> str:
    name = "halfwidth.exe" if sys.platform == "win32" else "halfwidth"
    inside = os.path.join(os.path.dirname(__file__), "tool", name)
    found = os.environ.get("HALFWIDTH_TOOL") or (inside if os.path.exists(inside) else shutil.which("halfwidth"))
    if not found:
        raise RuntimeError("The halfwidth tool was not found. Install the wheel, or name the tool in HALFWIDTH_TOOL.")
    return found


def flags(options: Mapping[str, Any]) -> Iterator[str]:
    """Keywords as the tool's options."""
    for name, value in options.items():
        flag = "--" + (name[:-1] if name in _SINGULARS else name).replace("_", "-")
        if value is True:
            yield flag
        elif isinstance(value, Mapping):
            joint = ":precision=" if flag == "--metric" else "="
            yield from (f"{flag}={key}{joint}{item}" for key, item in value.items())
        elif hasattr(value, "total_seconds"):
            yield f"{flag}={value.total_seconds()}s"
        elif hasattr(value, "__iter__") and not isinstance(value, str):
            yield from (f"{flag}={item}" for item in value)
        elif value is not None and value is not False:
            yield f"{flag}={value}"


def _in_keywords(message: str) -> str:
    message = message.replace(" See --help.", "")
    return re.sub(r"(?<![\w-])--([a-z][a-z-]+)", lambda flag: flag[1].replace("-", "_"), message)


class Command:
    """One process of the tool. It is told to stop by a line on its input, and so also stops if this process dies."""

    def __init__(self, arguments: Sequence[str], environment: Mapping[str, str], display: Display) -> None:
        self._display = display
        self._events: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._said: list[str] = []
        self._answer: dict[str, Any] | None = None
        # Ctrl-C must reach only this process, which passes it on.
        apart: dict[str, Any] = {"start_new_session": True}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
        self._process = subprocess.Popen(
            [locate(), f"--driver={display.form}", *arguments],
            bufsize=-1,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={"HALFWIDTH_PYTHON": sys.executable, **os.environ, **environment},
            **apart,
        )

    def finish(self) -> dict[str, Any]:
        """Waits for the answer. The first Ctrl-C asks for a provisional one, and the second is raised."""
        with self._process:
            threading.Thread(target=self._read, args=[self._process.stdout], daemon=True).start()
            try:
                self._listen_until_interrupted()
            except BaseException:
                self._process.kill()
                raise
            finally:
                self._display.clear()
        if self._answer is not None:
            return self._answer
        said = "\n".join(self._said) or f"The tool ended with exit code {self._process.returncode}."
        if said == "Interrupted.":
            raise KeyboardInterrupt
        raise RequestError(_in_keywords(said)) if self._process.returncode == _BAD_USAGE else RuntimeError(said)

    def _listen_until_interrupted(self) -> None:
        try:
            self._listen()
        except KeyboardInterrupt:
            with contextlib.suppress(OSError):
                os.write(self._process.stdin.fileno() if self._process.stdin else -1, b"stop\n")
            self._listen()

    # Windows does not interrupt a thread that is reading a pipe, so another does the reading.
    def _read(self, output: IO[bytes]) -> None:
        with contextlib.suppress(ValueError):
            for line in output:
                self._events.put(line)
        self._events.put(None)

    def _listen(self) -> None:
        while True:
            try:
                line = self._events.get(timeout=0.1)
            except queue.Empty:
                continue
            if line is None:
                self._events.put(None)
                return
            text = line.decode(errors="replace").rstrip()
            self._take(json.loads(text) if text.startswith('{"') else {"error": text})

    def _take(self, event: dict[str, Any]) -> None:
        if "progress" in event:
            self._display.progress(event["progress"])
        elif "note" in event:
            self._display.note(event["note"])
        elif "error" in event:
            self._said.append(event["error"])
        else:
            self._answer = event
