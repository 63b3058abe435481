"""Runs a Python function once for each request on standard input, by the workers' protocol.

The tool carries a copy of this file and runs it as a script, so it imports nothing from its package.
"""

from __future__ import annotations

import ast
import dataclasses
import difflib
import importlib
import importlib.abc
import importlib.util
import inspect
import os
import pickle
import random
import re
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any
from urllib.parse import unquote

Function = Callable[..., Any]

# For each input, the object that each text in a request stands for.
Objects = Mapping[str, Mapping[str, Any]]

PICKLE_VARIABLE = "HALFWIDTH_PICKLE"
LOADING_VARIABLE = "HALFWIDTH_LOADING"

_SEED_NAME = re.compile(r"seed|random_state", re.IGNORECASE)
_NUMBER_NAME = re.compile(r"_\w*|[sik]|(rep|replication|run|trial)(_?(id|no|num|number|index))?", re.IGNORECASE)
_TIME_NAME = re.compile(r"(t|time|day|hour|minute|week|month|year|period|step|tick|generation)s?", re.IGNORECASE)
_LONGEST_ERROR = 20_000
_LARGEST_BLOCK = 1000
_LONGEST_HOLD_SECONDS = 0.05
_TOLERATED_GROWTH_BYTES = 256 << 20


class UsageError(Exception):
    """The function cannot be called or read. A traceback would add nothing."""


def _escape(text: str) -> str:
    return text.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A").replace("\r", "%0D")


class _Answers:
    """The protocol's own copy of standard output. It is also where `halfwidth.observe` sends its values."""

    is_over = False

    def __init__(self) -> None:
        self._file = open(os.dup(1), "w", encoding="utf-8", errors="replace", newline="\n")
        self._lines: list[str] = []
        self._sent_at = 0.0
        self.has_values = False
        os.dup2(2, 1)

    def put(self, name: str, value: float, weight: float | None) -> None:
        weighted = "" if weight is None else f"\t{float(weight)!r}"
        self._lines.append(f"@halfwidth\tvalue\t{_escape(name)}\t{float(value)!r}{weighted}\n")
        self.has_values = True
        if len(self._lines) >= _LARGEST_BLOCK or time.monotonic() - self._sent_at > _LONGEST_HOLD_SECONDS:
            self._send()

    def put_many(self, name: str, values: Iterable[float]) -> None:
        for value in values:
            self.put(name, value, None)

    def end(self, line: str) -> None:
        self._lines.append(f"@halfwidth\t{line}\n")
        self.has_values = False
        self._send()

    def _send(self) -> None:
        try:
            self._file.write("".join(self._lines))
            self._file.flush()
        except OSError:
            # The tool has gone.
            os._exit(0)
        self._lines.clear()
        self._sent_at = time.monotonic()


def _fields(result: Any) -> Iterable[tuple[Any, Any]] | None:
    if dataclasses.is_dataclass(result):
        return [(field.name, getattr(result, field.name)) for field in dataclasses.fields(result)]
    if hasattr(result, "_asdict"):
        return list(result._asdict().items())
    if hasattr(result, "columns") and len(result) == 1:
        return list(result.iloc[0].items())
    return list(result.items()) if hasattr(result, "items") else None


def _columns(result: Any) -> dict[str, list[Any]] | None:
    """The columns of a frame, or of a list of dicts."""
    if hasattr(result, "columns"):
        return {str(name): list(column) for name, column in result.items()}
    if isinstance(result, list) and result and all(isinstance(row, Mapping) for row in result):
        return {str(name): [row.get(name) for row in result] for name in result[0]}
    return None


def _points(result: Any, name: str) -> Iterator[tuple[str, float]] | None:
    """The points of a curve as `name@time`, or None if the result is no curve."""
    index: Any = getattr(result, "index", None)
    times = list(index) if getattr(getattr(index, "dtype", None), "kind", "") in ("i", "u", "f") else None
    if (columns := _columns(result)) is not None:
        if clock := next(filter(_TIME_NAME.fullmatch, columns), None):
            times = columns.pop(clock)
        elif len(result) == 1:
            return None
        curves = {f"{name}.{key}" if name else key: column for key, column in columns.items()}
    elif isinstance(result, list) or (getattr(result, "ndim", 0) == 1 and (index is None or times is not None)):
        values = list(result)
        if values and all(isinstance(pair, (tuple, list)) and len(pair) == 2 for pair in values):
            times, values = [time for time, _ in values], [value for _, value in values]
        curves = {name or str(getattr(result, "name", None) or "value"): values}
    else:
        return None
    return _timed(curves, times)


def _timed(curves: Mapping[str, list[Any]], times: list[Any] | None) -> Iterator[tuple[str, float]]:
    for name, values in curves.items():
        if values and isinstance(values[0], str) and len(curves) > 1:
            continue
        for when, value in zip(times or range(len(values)), values):
            try:
                yield f"{name}@{float(when):.15g}", float("nan" if value is None else value)
            except (TypeError, ValueError):
                raise UsageError(f"{name} is taken for a curve, but has {value!r:.40} at {when!r:.40}.") from None


def _numbers(result: Any, name: str = "") -> Iterator[tuple[str, float]]:
    """Each number in a result, under its name. Text is passed over, and None is a missing value."""
    if isinstance(result, (float, int)):
        yield name or "value", result
    elif result is None:
        yield name or "value", float("nan")
    elif isinstance(result, tuple) and len(result) == 2 and isinstance(result[0], str) and not name:
        yield from _numbers(result[1], result[0]) if not hasattr(result, "_asdict") else _numbers(result._asdict())
    elif (points := _points(result, name)) is not None:
        yield from points
    elif (fields := _fields(result)) is not None:
        for key, value in fields:
            yield from _numbers(value, f"{name}.{key}" if name else str(key))
    elif hasattr(result, "__float__") and getattr(result, "ndim", 0) == 0 and not isinstance(result, str):
        yield name or "value", float(result)
    elif not (name and isinstance(result, str)):
        what = f"{name} is" if name else "the function gave"
        raise UsageError(f"{what} a {type(result).__name__}. Give a number, a list for a curve, or a dict of those.")


class Caller:
    """Turns a request into the function's arguments."""

    def __init__(self, function: Function, objects: Objects) -> None:
        self._function = function
        self._objects = objects
        self._name = getattr(function, "__name__", "the function")
        self._parameters = inspect.signature(function).parameters
        self._kinds = {parameter.kind for parameter in self._parameters.values()}
        self._seeded: dict[tuple[str, ...], str | None] = {}

    def check(self, inputs: Iterable[str]) -> str | None:
        """Refuses inputs that do not fit the function, and gives the name of the parameter that takes the seed."""
        given = list(inputs)
        named = [p for p in self._parameters.values() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
        for name in given:
            if name not in self._parameters and inspect.Parameter.VAR_KEYWORD not in self._kinds:
                near = difflib.get_close_matches(name, self._parameters, n=1)
                advice = f"Did you mean {near[0]}?" if near else f"It has {', '.join(self._parameters) or 'none'}."
                raise UsageError(f"{self._name} has no parameter {name}. {advice}")
        free = [parameter for parameter in named if parameter.name not in given]
        required = [parameter.name for parameter in free if parameter.default is parameter.empty]
        candidates = [parameter.name for parameter in free if parameter.name == "seed"]
        candidates += [name for name in required if _SEED_NAME.search(name)]
        candidates += [name for name in required[:1] if _NUMBER_NAME.fullmatch(name) or self._name == "<lambda>"]
        candidates += [parameter.name for parameter in free if _SEED_NAME.search(parameter.name)]
        seeded = candidates[0] if candidates else None
        if lacking := [name for name in required if name != seeded]:
            advice = "" if seeded else " If it is the seed, call it seed."
            raise UsageError(f"{self._name} needs {lacking[0]}. Give it as an input.{advice}")
        return seeded

    def call(self, seed: int, texts: Mapping[str, str]) -> Any:
        keywords = {name: self._value(name, text) for name, text in texts.items()}
        if (names := tuple(keywords)) not in self._seeded:
            self._seeded[names] = self.check(names)
        seeded = self._seeded[names]
        if seeded is None:
            takes_any = inspect.Parameter.VAR_POSITIONAL in self._kinds
            return self._function(seed, **keywords) if takes_any else self._function(**keywords)
        if self._parameters[seeded].kind == inspect.Parameter.POSITIONAL_ONLY:
            return self._function(seed, **keywords)
        return self._function(**{seeded: seed}, **keywords)

    def _value(self, name: str, text: str) -> Any:
        if text in self._objects.get(name, {}):
            return self._objects[name][text]
        parameter = self._parameters.get(name)
        hints = [] if parameter is None else [parameter.annotation, type(parameter.default)]
        if any(hint is str or hint == "str" for hint in hints):
            return text
        try:
            return text.lower() == "true" if text.lower() in ("true", "false") else ast.literal_eval(text)
        except (ValueError, SyntaxError):
            return float(text) if text.lstrip("-") == "inf" else text


def _seed_shared_generators(seed: int) -> None:
    # They get a seed of their own, or a model that also makes a generator from the seed would draw each number twice.
    random.seed(seed + (1 << 31))
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed + (1 << 31))


def _answer(caller: Caller, request: str, answers: _Answers) -> None:
    seed, replication, *inputs = request.rstrip("\r\n").split("\t")
    os.environ["HALFWIDTH_SEED"], os.environ["HALFWIDTH_REPLICATION"] = seed, replication
    _seed_shared_generators(int(seed))
    result = caller.call(int(seed), {unquote(name): unquote(text) for name, text in (i.split("=", 1) for i in inputs)})
    if result is None and not answers.has_values:
        raise UsageError("the function returned None. Return its results, or float('nan') for one that is missing.")
    for item in result if isinstance(result, Iterator) else [result]:
        for name, value in [] if item is None else _numbers(item):
            answers.put(name, value, None)


def _peak_bytes() -> int:
    if sys.platform == "win32":
        import ctypes

        # PROCESS_MEMORY_COUNTERS, of which the peak working set is the second word.
        counters = (ctypes.c_size_t * 9)()
        ctypes.windll.kernel32.K32GetProcessMemoryInfo(ctypes.c_void_p(-1), counters, ctypes.sizeof(counters))
        return int(counters[1])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _next_file_number() -> int:
    number = os.dup(2)
    os.close(number)
    return number


class _LeakWatch:
    """Compares the memory and the open files with what the first execution left."""

    def __init__(self) -> None:
        self._most_bytes = 0
        self._most_files = 0

    def has_leaked(self) -> bool:
        peak, files = _peak_bytes(), _next_file_number()
        self._most_bytes = self._most_bytes or peak + max(peak, _TOLERATED_GROWTH_BYTES)
        self._most_files = self._most_files or files + 100
        return peak > self._most_bytes or files > self._most_files


def _describe(error: BaseException) -> str:
    if isinstance(error, UsageError):
        return str(error)
    frames = error.__traceback__
    while frames is not None and frames.tb_frame.f_code.co_filename.startswith((__file__, "<frozen importlib")):
        frames = frames.tb_next
    told = "".join(traceback.format_exception(type(error), error, frames))
    return f"the model raised {type(error).__name__}.\n{told[-_LONGEST_ERROR:]}"


def _keep(error: BaseException, folder: str, seed: str) -> None:
    """Leaves the exception for the session to raise."""
    try:
        saved = pickle.dumps(error)
    except Exception:
        return
    with open(os.path.join(folder, f"error-{seed}"), "wb") as file:
        file.write(saved)


def serve(load: Callable[[], tuple[Function, Objects]], session_folder: str | None = None) -> None:
    """Answers requests until they end, the model fails or it has leaked."""
    requests = open(os.dup(0), encoding="utf-8", newline="\n")
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    answers, leaks = _Answers(), _LeakWatch()
    sys.stdout = sys.stderr = open(2, "w", encoding="utf-8", errors="replace", buffering=1, closefd=False)
    request = ""
    try:
        caller = Caller(*load())
        for module in filter(None, map(sys.modules.get, ("halfwidth", "halfwidth._observing"))):
            vars(module)["_sink"] = answers
        for request in requests:
            _answer(caller, request, answers)
            answers.end("done")
            if leaks.has_leaked():
                return
    except BaseException as error:
        if session_folder is not None and not isinstance(error, UsageError):
            _keep(error, session_folder, request.split("\t")[0])
        answers.end(f"error\t{_escape(_describe(error))}")


def _import(path: str) -> Any:
    folder, file = os.path.split(os.path.abspath(path))
    sys.path.insert(0, folder)
    names = [os.path.splitext(file)[0]]
    while os.path.exists(os.path.join(folder, "__init__.py")):
        folder, package = os.path.split(folder)
        names.insert(0, package)
    if len(names) > 1 and all(name.isidentifier() for name in names):
        sys.path.insert(0, folder)
        return importlib.import_module(".".join(names))
    spec = importlib.util.spec_from_file_location(names[-1], path)
    if spec is None or spec.loader is None:
        raise UsageError(f"{path} is not a Python file.")
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(spec.name, module)
    spec.loader.exec_module(module)
    return module


class _AbsentModule(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Lets a model's file import halfwidth on an engine that does not have the module."""

    def find_spec(self, fullname: str, path: Any, target: Any = None) -> Any:
        return importlib.util.spec_from_loader(fullname, self) if fullname == "halfwidth" else None

    def exec_module(self, module: Any) -> None:
        module.observe = lambda name, value, weight=None: module._sink.put(name, value, weight)
        module.observe_many = lambda name, values: module._sink.put_many(name, values)
        module.seed = lambda: int(os.environ.get("HALFWIDTH_SEED", "1"))
        module.replication = lambda: int(os.environ.get("HALFWIDTH_REPLICATION", "0"))
        module.should_stop = lambda: False
        module.run = module.sweep = module.compare = module.best = lambda *_, **__: refuse_while_loading()


def refuse_while_loading() -> None:
    if script := os.environ.get(LOADING_VARIABLE):
        raise UsageError(f'{script} starts a run when it is imported. Put that under if __name__ == "__main__":')


def _load_from_file(model: str) -> tuple[Function, Objects]:
    path, _, name = model.rpartition(":")
    sys.argv = [path]
    os.environ[LOADING_VARIABLE] = path
    sys.meta_path.append(_AbsentModule())
    found = _import(path)
    del os.environ[LOADING_VARIABLE]
    objects = getattr(found, "__objects__", {})
    for part in name.split("."):
        if not callable(getattr(found, part, None)):
            known = [key for key, value in vars(found).items() if inspect.isfunction(value) and key[0] != "_"]
            raise UsageError(f"{path} has no function {name}. It has {', '.join(known) or 'none'}.")
        found = getattr(found, part)
    return found, objects


def _load_from_pickle(path: str) -> tuple[Function, Objects]:
    with open(path, "rb") as file:
        sys.path[:] = pickle.load(file)
        return pickle.load(file), pickle.load(file)


def _main() -> None:
    # The folder of this script is no place to import from.
    if sys.path and sys.path[0] == os.path.dirname(os.path.abspath(__file__)):
        del sys.path[0]
    model = sys.argv[1]
    if pickled := os.environ.pop(PICKLE_VARIABLE, ""):
        serve(lambda: _load_from_pickle(pickled), os.path.dirname(pickled))
    else:
        serve(lambda: _load_from_file(model))
    # A thread that the model left must not keep the worker.
    os._exit(0)


if __name__ == "__main__":
    _main()
