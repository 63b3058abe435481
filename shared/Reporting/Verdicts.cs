using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>Thresholds, comparisons and controls in plain sentences.</summary>
internal static class Verdicts
{
    public static IEnumerable<string> Of(RunResult run) => run.Metrics
        .Where(metric => metric.Threshold is not null || metric.Comparison is not null)
        .Select(metric => metric.Threshold is not null ? OfThreshold(metric) : OfComparison(run, metric))
        .Concat(run.Metrics.Where(metric => metric.Controls is not null).Select(OfControls));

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
            Verdict.Undecided when Math.Abs(metric.Estimate ?? 0) > metric.HalfWidth =>
                $"With {scenario}, {name} seems {(metric.Estimate > 0 ? "higher" : "lower")} than with {first}, by {gap}, but the run was "
                + "too short to trust that.",
            Verdict.Undecided when metric is { HalfWidth: null, Estimate: not (null or 0) } =>
                $"With {scenario}, {name} has been {(metric.Estimate > 0 ? "higher" : "lower")} than with {first}, by {gap}, but that has "
                + "no interval. See the warning.",
            Verdict.Undecided => $"It is not settled whether {name} differs between {scenario} and {first}.",
            Verdict.Equivalent => $"With {scenario}, {name} is within {Format.Rounded(metric.Absolute ?? 0, 3)} of what it is with {first}.",
            var verdict => $"With {scenario}, {name} is {Figures.Word(verdict)} than with {first}, by {gap}.",
        };
    }

    private static string OfControls(MetricResult metric)
    {
        const double Negligible = 0.05;
        var (names, saved) = (Format.List(metric.Controls!.Names, "and"), metric.Controls.Saved);
        return saved < Negligible
            ? $"Controlling {Figures.Label(metric)} by {names} saved nothing."
            : $"Controlling {Figures.Label(metric)} by {names} took away {Format.Percent(Math.Min(saved, 0.99))} of the variance. "
                + $"This precision would otherwise have taken about {Format.Rounded(1 / (1 - saved))} times as many observations.";
    }
}
