using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>Thresholds and comparisons in plain sentences.</summary>
internal static class Verdicts
{
    public static IEnumerable<string> Of(RunResult run) => run.Metrics
        .Where(metric => metric.Threshold is not null || metric.Comparison is not null)
        .Select(metric => metric.Threshold is not null ? OfThreshold(metric) : OfComparison(run, metric));

    private static string OfThreshold(MetricResult metric)
    {
        var (name, isAtMost, level) = (Figures.Label(metric), metric.Threshold!.Condition[0] == '<', metric.Threshold.Condition[2..]);
        var stopped = metric.Status == MetricStatus.Abandoned ? ", so work on it stopped before it was precise" : "";
        return metric.Threshold.IsMet switch
        {
            true => $"{name} is {(isAtMost ? "at most" : "at least")} {level}{stopped}.",
            false => $"{name} is {(isAtMost ? "above" : "below")} {level}.",
            null => $"{name} is not known to lie on either side of {level}.",
        };
    }

    private static string OfComparison(RunResult run, MetricResult metric)
    {
        var (name, scenario) = (Format.Printable(Statistic.Of(metric).Label), Format.Printable(metric.Comparison!.Scenario));
        var first = Format.Printable(Scenarios.Label(run.Request, run.Request));
        var gap = Figures.Estimate(metric with { Estimate = Math.Abs(metric.Estimate ?? 0) });
        return metric.Comparison.Verdict switch
        {
            Verdict.Undecided => $"It is not settled whether {name} differs between {scenario} and {first}.",
            Verdict.Equivalent => $"With {scenario}, {name} is within {Format.Rounded(metric.Absolute ?? 0, 3)} of what it is with {first}.",
            var verdict => $"With {scenario}, {name} is {Figures.Word(verdict)} than with {first}, by {gap}.",
        };
    }
}
