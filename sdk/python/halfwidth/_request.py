"""From a model and its inputs, as a Python caller gives them, to a request."""

from __future__ import annotations

import inspect
import os
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Optional, Union

from ._errors import RequestError
from ._session import state_hash
from ._worker import Caller, Function, UsageError

Model = Union[Callable[..., Any], str, Sequence[str]]
"""A function, the name of a model such as "mm1" or "shop.py:day", or a program and its arguments."""

Inputs = Optional[Mapping[str, Any]]

Vary = Mapping[str, Union[Iterable[Any], str]]
"""For each input its values, or a range such as "1:20:1"."""

_LONGEST_LABEL = 60


class Request:
    """The tool sees each input as text, and `objects` holds what each text stands for."""

    def __init__(self, model: Model, inputs: Inputs, vary: Vary | None) -> None:
        self.function = model if callable(model) else None
        self.objects: dict[str, dict[str, Any]] = {}
        self._is_all_text = True
        self.json: dict[str, Any] = {
            "inputs": {name: self._label(name, value) for name, value in (inputs or {}).items()},
            "vary": {name: self._labels(name, values) for name, values in (vary or {}).items()},
        }
        if callable(model):
            try:
                Caller(model, {}).check([*self.json["inputs"], *self.json["vary"]])
            except UsageError as error:
                raise RequestError(str(error)) from None
            self.json["model"] = self._name(model)
        elif isinstance(model, (str, os.PathLike)):
            self.json["model"] = os.fspath(model)
        elif isinstance(model, (list, tuple)):
            self.json["program"] = [str(argument) for argument in model]
        else:
            raise RequestError(f"Give the function itself, as in run(day), and not a {type(model).__name__}.")
        self.session = self._session()

    def has_changed(self) -> bool:
        return self._session() != self.session

    def gives_executions(self) -> bool:
        """Whether the model is known not to be a generator. A lambda may return one."""
        is_named = getattr(self.function, "__name__", "<lambda>") != "<lambda>"
        return is_named and not inspect.isgeneratorfunction(self.function)

    def _session(self) -> dict[str, str]:
        """The environment variable that keeps an interrupted run from going on with another function."""
        return {} if self.function is None else {"HALFWIDTH_SESSION": state_hash(self.function, self.objects)}

    def _labels(self, name: str, values: Iterable[Any] | str) -> list[str] | str:
        return values if isinstance(values, str) else [self._label(name, value) for value in values]

    def _label(self, name: str, value: Any) -> str:
        plain = value.item() if getattr(value, "ndim", None) == 0 else value
        text = str(plain).lower() if isinstance(plain, bool) else str(getattr(plain, "__name__", plain))
        if self.function is not None and not (isinstance(plain, (int, float, str)) and len(text) <= _LONGEST_LABEL):
            self._is_all_text = False
            text = " ".join(re.sub(r" at 0x\w+", "", text).split())[:_LONGEST_LABEL]
        known = self.objects.setdefault(name, {})
        label = f"{text} #{len(known) + 1}" if text in known and known[text] is not value else text
        known[label] = value
        return label

    def _name(self, function: Function) -> str:
        """The name by which the command line would run it, if it could."""
        module = sys.modules.get(getattr(function, "__module__", None) or "")
        name, file = getattr(function, "__name__", "function"), getattr(module, "__file__", None) or ""
        if not (self._is_all_text and file.endswith(".py") and getattr(module, name, None) is function):
            return "python:" + re.sub(r"[^\w<>]", "_", name)
        is_below = os.path.abspath(file).startswith(os.getcwd() + os.sep)
        return f"{os.path.relpath(file) if is_below else file}:{name}"
