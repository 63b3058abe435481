"""Shows progress in a notebook or on a terminal."""

from __future__ import annotations

import html
import sys
from typing import Any


def _notebook() -> Any:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell if hasattr(shell, "kernel") else None


def current_cell() -> int | None:
    """The number of the notebook's cell that is running. None outside a notebook."""
    return getattr(_notebook(), "execution_count", None)


class Display:
    def __init__(self, is_shown: bool) -> None:
        self.is_notebook = is_shown and _notebook() is not None
        self._is_terminal = is_shown and sys.stderr is not None and sys.stderr.isatty()
        self._output: Any = None
        self._width = 0

    @property
    def form(self) -> str:
        """What the tool must draw. Plots take time, so only a notebook gets them."""
        return "text" if _notebook() is None else "html"

    def progress(self, text: str) -> None:
        if self.is_notebook:
            self.show(text, f"<pre>{html.escape(text)}</pre>")
        elif self._is_terminal:
            self._rewrite_line(text.split("\n")[0][:79])

    def note(self, text: str) -> None:
        self.clear()
        print(text, file=sys.stderr)

    def show(self, text: str, page: str) -> None:
        """Replaces what the notebook shows of this run."""
        forms = {"text/plain": text, "text/html": page}
        if self._output is None:
            self._output = sys.modules["IPython"].display.display(forms, raw=True, display_id=True)
        else:
            self._output.update(forms, raw=True)

    def clear(self) -> None:
        if self._width:
            self._rewrite_line("")

    def _rewrite_line(self, line: str) -> None:
        print(f"\r{line.ljust(self._width)}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)
