"""The tool's commands as functions. Each of its options is a keyword: `--max-time 10m` is `max_time="10m"`."""

from __future__ import annotations

import copy
import json
import os
import tempfile
import warnings
from typing import Any, TypeVar

from ._data import files_of
from ._display import Display, current_cell
from ._errors import HalfwidthWarning, RequestError, model_error
from ._hosting import hosted
from ._request import Inputs, Model, Request, Vary
from ._results import Report, Result, Sweep
from ._tool import Command, flags
from ._uploading import folder_for
from ._worker import refuse_while_loading

AnyReport = TypeVar("AnyReport", bound=Report)

# A socket's whole path must fit in about 100 bytes.
_LONGEST_FOLDER = 70


def run(
    model: Model,
    inputs: Inputs = None,
    *,
    precision: float | str | None = None,
    replications: int | None = None,
    seed: int | None = None,
    parallel: int | str | None = None,
    server: str | None = None,
    show: bool = True,
    **options: Any,
) -> Result:
    """Runs a model until every interval is narrow enough. Ctrl-C gives the provisional result.

    A function takes a seed and its inputs, and returns a number, a dict, a dataclass or a Series. A list is a curve,
    and a generator is a steady-state model. `show=False` hides the progress and a notebook's report.
    """
    options.update(precision=precision, replications=replications, seed=seed, parallel=parallel, server=server)
    return _simulate("run", Result, Request(model, inputs, None), show, options)


def sweep(model: Model, vary: Vary, inputs: Inputs = None, *, show: bool = True, **options: Any) -> Sweep:
    """Runs a model at each combination of the inputs that vary, such as `vary={"tills": [2, 3, 4]}`."""
    return _simulate("sweep", Sweep, Request(model, inputs, vary), show, options)


def compare(model: Model, vary: Vary, inputs: Inputs = None, *, show: bool = True, **options: Any) -> Result:
    """Compares each scenario with the first, on the same seeds, until every difference is settled."""
    return _simulate("compare", Result, Request(model, inputs, vary), show, options)


def best(
    model: Model,
    vary: Vary,
    inputs: Inputs = None,
    *,
    minimise: str | None = None,
    maximise: str | None = None,
    indifference: float | None = None,
    subject_to: str | list[str] | None = None,
    show: bool = True,
    **options: Any,
) -> Result:
    """Picks the scenario with the lowest or the highest mean of a metric, and gives its inputs as `result.best`."""
    options.update(minimise=minimise, maximise=maximise, indifference=indifference, subject_to=subject_to)
    return _simulate("best", Result, Request(model, inputs, vary), show, options)


def resume(result: AnyReport, *, show: bool = True, **options: Any) -> AnyReport:
    """Takes a result further, as in `resume(result, precision=0.01)`. No execution is run again."""
    if result._request is None:
        raise RequestError("Only the result of a run, a sweep or a comparison can be resumed.")
    request = copy.copy(result._request)
    if request.has_changed():
        raise RequestError("The function, or something that it uses, may have changed since this result. Run it again.")
    request.json = result.json
    return _simulate("resume", type(result), request, show, options)


def analyse(data: Any, *, show: bool = True, **options: Any) -> Result:
    """Finds the warm-up and the intervals of a list, an array, a Series, a frame, a dict of columns or a file.

    A list of several of those has one replication in each.
    """
    with _private_folder() as folder:
        display = Display(show)
        answer = Command(["analyse", *flags(options), "--", *files_of(data, folder)], {}, display).finish()
        for form in filter(answer.get, ("text", "html")):
            answer[form] = answer[form].replace(folder + os.sep, "")
        return _present(Result(answer, {}), answer["messages"], display, folder, depth=3)


def _private_folder() -> tempfile.TemporaryDirectory[str]:
    is_too_deep = os.name == "posix" and len(tempfile.gettempdir()) > _LONGEST_FOLDER
    return tempfile.TemporaryDirectory(prefix="halfwidth-", dir="/tmp" if is_too_deep else None)


def _simulate(verb: str, kind: type[AnyReport], request: Request, show: bool, options: dict[str, Any]) -> AnyReport:
    refuse_while_loading()
    is_remote = bool(options.get("server") or os.environ.get("HALFWIDTH_SERVER"))
    # The tool lists the values of its own accord, and a server only when it is asked.
    if isinstance(options.get("values"), bool):
        request.json["values"] = options.pop("values")
    elif is_remote and verb != "resume" and request.gives_executions():
        request.json["values"] = True
    display = Display(show)
    function = None if is_remote else request.function
    with _private_folder() as folder, hosted(function, request.objects, folder) as environment:
        if is_remote and verb != "resume":
            options["upload"] = folder_for(request, options.get("upload"), folder)
        path = os.path.join(folder, "request.json")
        with open(path, "w", encoding="utf-8") as file:
            json.dump(request.json, file)
        source = path if verb == "resume" else f"--file={path}"
        answer = Command([verb, source, *flags(options)], {**environment, **request.session}, display).finish()
        report = kind(answer, request.objects)
        report._request = request
        return _present(report, answer["messages"], display, folder, depth=4)


def _present(report: AnyReport, messages: list[str], display: Display, folder: str, depth: int) -> AnyReport:
    """Shows a result and its warnings, or raises its failure. The user's own line is `depth` calls up."""
    if display.is_notebook:
        display.show(repr(report), report._repr_html_() or "")
        report._shown_in_cell = current_cell()
    for failed in report.json.get("points", [report.json]):
        if failed.get("error"):
            raise model_error(failed["error"], report, folder)
    for message in [] if display.is_notebook else messages:
        warnings.warn(message, HalfwidthWarning, stacklevel=depth)
    return report
