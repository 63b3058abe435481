"""What can go wrong."""

from __future__ import annotations

import os
import pickle
import re
from typing import Any


class RequestError(ValueError):
    """An option, an input or some data is wrong."""


class HalfwidthWarning(UserWarning):
    """One of a result's warnings."""


class ModelError(Exception):
    """The model failed. If it raised an exception, this is an instance of that exception's class too."""

    seed: int | None = None
    """The seed that the model was given."""

    result: Any = None
    """The failed run, or the sweep with its other points."""

    _told = ""

    def __str__(self) -> str:
        return self._told


def model_error(message: str, result: Any, folder: str) -> ModelError:
    """The exception for a failed run. A worker may have left the model's own in the folder."""
    found = re.match(r"Replication \d+ \(seed (\d+)\)", message)
    error = _also_of_its_class(os.path.join(folder, f"error-{found[1]}")) if found else ModelError(message)
    error._told, error.seed, error.result = message, int(found[1]) if found else None, result
    return error


def _also_of_its_class(path: str) -> ModelError:
    try:
        with open(path, "rb") as file:
            original = pickle.load(file)
        # Either of these would end the caller's program or loop in silence.
        if not isinstance(original, Exception) or isinstance(original, StopIteration):
            return ModelError()
        own: Any = type(original)
        error: ModelError = own.__new__(type(own.__name__, (ModelError, own), {"__module__": own.__module__}))
        error.args = original.args
        vars(error).update(vars(original))
        return error
    except Exception:
        return ModelError()
