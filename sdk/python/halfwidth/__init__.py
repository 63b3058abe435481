"""Runs a simulation until every confidence interval is as narrow as you asked.

    def day(seed, tills=2):
        ...
        return {"wait": wait, "cost": cost}

    result = halfwidth.run(day, inputs={"tills": 3}, precision=0.02)
    print(result["wait"].estimate, result["wait"].half_width)

A program that is itself run by the `halfwidth` command may send its observations with `observe`.
"""

from ._commands import analyse, best, compare, resume, run, sweep
from ._errors import HalfwidthWarning, ModelError, RequestError
from ._observing import observe, observe_many, replication, seed, should_stop
from ._results import Curve, Metric, Result, Sweep

analyze = analyse

__all__ = [
    "Curve",
    "HalfwidthWarning",
    "Metric",
    "ModelError",
    "RequestError",
    "Result",
    "Sweep",
    "analyse",
    "analyze",
    "best",
    "compare",
    "observe",
    "observe_many",
    "replication",
    "resume",
    "run",
    "seed",
    "should_stop",
    "sweep",
]
