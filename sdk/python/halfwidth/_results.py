"""The tool's results as Python objects."""

from __future__ import annotations

import dataclasses
import importlib
import re
import sys
from collections.abc import Iterator, Mapping
from typing import Any

from ._display import current_cell
from ._request import Request
from ._worker import Objects

Row = dict[str, Any]


def _frame(rows: list[Row]) -> Any:
    try:
        return importlib.import_module("pandas").DataFrame(rows)
    except ImportError:
        return rows


def _snake(json: Mapping[str, Any]) -> Row:
    return {re.sub("(?=[A-Z])", "_", key).lower(): value for key, value in json.items()}


def _beside(inputs: Row, row: Row) -> Row:
    """An input that has the name of another column is kept apart from it."""
    return {**{f"{name} (input)" if name in row else name: value for name, value in inputs.items()}, **row}


def _inputs(texts: Mapping[str, Any], objects: Objects) -> Row:
    return {name: objects.get(name, {}).get(text, text) for name, text in texts.items()}


@dataclasses.dataclass(frozen=True)
class Metric:
    """One statistic of a metric. Where no honest interval can be given, `half_width` is None."""

    name: str
    statistic: str
    status: str
    estimate: float | None
    half_width: float | None
    lower: float | None
    upper: float | None
    confidence: float
    observations: int
    discarded: int
    replications: int
    level: float | None = None
    """The quantile, or the level to be exceeded."""
    scenario: str | None = None
    """In a comparison, the scenario whose difference from the first this is. In `analyse`, the group."""
    verdict: str | None = None
    saved: float | None = None
    """The share of the variance that controls took away."""

    @staticmethod
    def _read(json: Mapping[str, Any]) -> Metric:
        given = _snake(json)
        comparison = json.get("comparison", {})
        group = ", ".join(f"{column}={value}" for column, value in json.get("group", {}).items())
        given["level"] = json.get("quantile", json.get("exceeds"))
        given["scenario"] = comparison.get("scenario", group or None)
        given["verdict"] = comparison.get("verdict")
        given["saved"] = json.get("controls", {}).get("saved")
        return Metric(**{field.name: given[field.name] for field in dataclasses.fields(Metric)})


@dataclasses.dataclass(frozen=True)
class Curve:
    """The mean at each time. The band from `lower` to `upper` holds the whole true curve at once."""

    name: str
    status: str
    times: list[float]
    estimate: list[float]
    lower: list[float] | None
    upper: list[float] | None
    confidence: float
    replications: int

    def to_frame(self) -> Any:
        """A row for each time: a DataFrame, or a list of dicts if pandas is not installed."""
        blank = [None] * len(self.times)
        rows = zip(self.times, self.estimate, self.lower or blank, self.upper or blank)
        return _frame([dict(zip(("time", "estimate", "lower", "upper"), row)) for row in rows])


class Report:
    """What every result has."""

    def __init__(self, answer: Mapping[str, Any], objects: Objects) -> None:
        self.json: Row = answer["result"]
        """The result as `--json` gives it."""
        self.status: str = self.json["status"]
        """converged, inconclusive, stopped or failed."""
        self.seed: int | None = self.json["request"].get("seed")
        self._objects = objects
        self._text: str = answer.get("text", "")
        self._html: str | None = answer.get("html")
        self._shown_in_cell: int | None = None
        self._request: Request | None = None

    def __getstate__(self) -> Row:
        """A result can be pickled, though its function may not."""
        return {**vars(self), "_request": None}

    def __repr__(self) -> str:
        return self._text.rstrip() or f"<{type(self).__name__}: {self.status}>"

    def _repr_html_(self) -> str | None:
        return self._html

    def _ipython_display_(self) -> None:
        # The cell that ran it has shown it already.
        if self._shown_in_cell is None or self._shown_in_cell != current_cell():
            forms = {"text/plain": repr(self), **({"text/html": self._html} if self._html else {})}
            sys.modules["IPython"].display.display(forms, raw=True)


class Result(Report):
    """The result of a run, a comparison or an analysis. `result["wait"]` is the mean of that metric."""

    def __init__(self, answer: Mapping[str, Any], objects: Objects) -> None:
        super().__init__(answer, objects)
        self.inputs = _inputs(self.json["request"]["inputs"], objects)
        self.metrics = [Metric._read(metric) for metric in self.json["metrics"]]
        self.curves = {
            curve["name"]: Curve(**{field.name: curve[field.name] for field in dataclasses.fields(Curve)})
            for curve in self.json.get("curves", [])
        }
        best = self.json.get("best")
        self.best = _inputs(best["inputs"], objects) if best and self.status == "converged" else None
        """The inputs of the scenario that `best` picked. None unless it converged."""
        self.warnings: list[str] = [warning["message"] for warning in self.json["warnings"]]
        self.error: str | None = self.json.get("error")

    def __getitem__(self, name: str) -> Metric:
        means = [metric for metric in self.metrics if metric.name == name and metric.statistic == "mean"]
        if len(means) > 1:
            raise KeyError(f"{name} has {len(means)} scenarios. Find them in .metrics or .to_frame().")
        if not means and name in self.curves:
            raise KeyError(f"{name} is a curve. Find it in .curves.")
        if not means:
            raise KeyError(f"There is no metric {name}. There are: {', '.join(self) or 'none'}.")
        return means[0]

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys(metric.name for metric in self.metrics))

    def to_frame(self) -> Any:
        """A row for each statistic, or after `best` for each scenario: a DataFrame, or without pandas a list."""
        return _frame(self._scenario_rows() if "scenarios" in self.json else self._metric_rows())

    def values(self) -> Any:
        """A row for each execution, with its seed and every metric, in the same form as `to_frame`."""
        return _frame(self._execution_rows())

    def _metric_rows(self) -> list[Row]:
        rows = [dataclasses.asdict(metric) for metric in self.metrics]
        unused = [name for name in ("level", "scenario", "verdict", "saved") if all(row[name] is None for row in rows)]
        return [{"metric": row.pop("name"), **{k: v for k, v in row.items() if k not in unused}} for row in rows]

    def _scenario_rows(self) -> list[Row]:
        rows = []
        for scenario in map(_snake, self.json["scenarios"]):
            inputs, others = _inputs(scenario.pop("inputs"), self._objects), scenario.pop("others", {})
            rows.append(_beside(inputs, {**others, **scenario}))
        return rows

    def _execution_rows(self) -> list[Row]:
        executions = self.json["replications"]
        if any("values" not in execution for execution in executions):
            raise ValueError("Only a run of executions has a value for each. On a server, give values=True.")
        rows, labels = [], scenarios(self.json["request"].get("vary", {}))
        for execution in executions:
            first = {"replication": execution["substream"], "seed": execution.get("seed", self.seed)}
            rows += [{**first, **values} for values in self._by_scenario(execution, labels)]
        return rows

    def _by_scenario(self, execution: Row, labels: list[Row]) -> list[Row]:
        values = execution["values"]
        if "scenario" in execution or labels == [{}]:
            return [_beside(_inputs(labels[execution.get("scenario", 0)], self._objects), values)]
        rows: list[Row] = [{} for _ in labels]
        for key, value in values.items():
            index, name = key.split(":", 1)
            rows[int(index)][name] = value
        return [_beside(_inputs(texts, self._objects), row) for texts, row in zip(labels, rows)]


def scenarios(vary: Mapping[str, list[Any]]) -> list[Row]:
    """Each combination of the inputs that vary. The last changes fastest."""
    combinations: list[Row] = [{}]
    for name, values in vary.items():
        combinations = [{**combination, name: value} for combination in combinations for value in values]
    return combinations


class Sweep(Report):
    """A result for each combination of the inputs that vary."""

    def __init__(self, answer: Mapping[str, Any], objects: Objects) -> None:
        super().__init__(answer, objects)
        self.points = [Result({"result": point}, objects) for point in self.json["points"]]

    def __getitem__(self, index: int) -> Result:
        return self.points[index]

    def __len__(self) -> int:
        return len(self.points)

    def to_frame(self) -> Any:
        """A row for each point and statistic: a DataFrame, or a list of dicts if pandas is not installed."""
        return _frame([_beside(self._varied(point), row) for point in self.points for row in point._metric_rows()])

    def values(self) -> Any:
        """A row for each execution of each point."""
        return _frame([_beside(self._varied(point), row) for point in self.points for row in point._execution_rows()])

    def _varied(self, point: Result) -> Row:
        return {name: point.inputs[name] for name in self.json["request"]["vary"]}
