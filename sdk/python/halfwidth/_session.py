"""What a function takes from the session that it was defined in."""

from __future__ import annotations

import hashlib
import os
import pickle
import sys
import sysconfig
import types
import uuid
from typing import Any

_MOST_BYTES = 64 << 20
_LIBRARIES = tuple({sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")})


def is_users(module: Any) -> bool:
    """Whether a module is the user's own, and not an installed library."""
    file = getattr(module, "__file__", None)
    if file is None:
        return getattr(module, "__name__", None) == "__main__"
    is_library = file.startswith((*_LIBRARIES, os.path.dirname(__file__))) or "-packages" + os.sep in file
    return not is_library


def state_hash(*roots: Any) -> str:
    """A hash of the code and the values that these objects lead to. Where it cannot be told, it matches nothing."""
    hasher = _Hasher()
    try:
        hasher.dump(roots)
    except Exception:
        return uuid.uuid4().hex
    return hasher.digest.hexdigest()


def _names(code: types.CodeType) -> list[str]:
    inner = [name for constant in code.co_consts if isinstance(constant, types.CodeType) for name in _names(constant)]
    return [*code.co_names, *inner]


class _Hasher(pickle.Pickler):
    """Pickles into a hash. Code, which a pickle would only name, is taken apart."""

    def __init__(self) -> None:
        self.digest = hashlib.sha256()
        self._bytes = 0
        super().__init__(self)

    def write(self, data: Any) -> None:
        self._bytes += len(data)
        if self._bytes > _MOST_BYTES:
            raise OverflowError
        self.digest.update(data)

    def reducer_override(self, value: Any) -> Any:
        parts = self._parts(value)
        return NotImplemented if parts is None else (list, (), None, iter(parts))

    def _parts(self, value: Any) -> list[Any] | None:
        if isinstance(value, types.CodeType):
            return [value.co_code, value.co_consts, value.co_names]
        if isinstance(value, (staticmethod, classmethod, property)):
            return [getattr(value, "__func__", None), getattr(value, "fget", None)]
        if isinstance(value, types.ModuleType):
            return [value.__name__, _members(value) if is_users(value) else None]
        if not isinstance(value, (type, types.FunctionType)) or value is list:
            return None
        if not is_users(sys.modules.get(value.__module__)):
            return [value.__module__, value.__qualname__]
        if isinstance(value, type):
            return [value.__bases__, _members(value)]
        used = {name: value.__globals__[name] for name in _names(value.__code__) if name in value.__globals__}
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, cells, used]


def _members(owner: Any) -> dict[str, Any]:
    def is_own(name: str, value: Any) -> bool:
        return isinstance(value, types.FunctionType) or not (name.startswith("__") or name == "_abc_impl")

    return {name: value for name, value in vars(owner).items() if is_own(name, value)}
