using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Reporting;

/// <summary>The plots of a run, under the name of the statistic that they show.</summary>
internal static class RunPlots
{
    private const int MostPlotsOfGroups = 16;

    public static IEnumerable<(string Heading, Plot Plot)> Of(RunResult run) =>
        CurvePlots.Of([(null, run)]).Select(plot => (Heading: "Curves", Plot: plot))
            .Concat(Differences(run))
            .Concat(Groups(run))
            .Concat(run.Metrics.Join(run.Traces, metric => Statistic.Of(metric).Key, trace => trace.Key, Of).SelectMany(plots => plots));

    public static Point[] Points(IEnumerable<Progress> points) =>
        [.. points.Select(point => new Point(point.Count, point.Estimate, point.HalfWidth))];

    private static IEnumerable<(string, Plot)> Groups(RunResult run) => run.Metrics
        .Where(metric => metric is { Group: not null, Estimate: not null })
        .GroupBy(Figures.Label)
        .Take(MostPlotsOfGroups)
        .Select(groups =>
        {
            var columns = Format.List(groups.First().Group!.Keys, "and");
            var marks = new Series(null, [.. groups.Select((one, i) => new Point(i, one.Estimate!.Value, one.HalfWidth))], IsJoined: false);
            var plot = new Plot($"{groups.Key} by {columns}", columns, groups.Key, [marks])
            {
                Categories = [.. groups.Select(one => Format.Printable(string.Join(", ", one.Group!.Values)))],
            };
            return ("Each group with its interval", plot);
        });

    private static IEnumerable<(string, Plot)> Differences(RunResult run) => run.Metrics
        .Where(metric => metric is { Comparison: not null, Estimate: not null })
        .GroupBy(metric => Statistic.Of(metric).Label)
        .Select(changes => (
            $"Differences from {Scenarios.Label(run.Request, run.Request)}",
            new Plot(
                $"Change in {changes.Key}",
                "Scenario",
                "Difference",
                [new(null, [.. changes.Select((change, i) => new Point(i, change.Estimate!.Value, change.HalfWidth))], IsJoined: false)])
            {
                Categories = [.. changes.Select(change => change.Comparison!.Scenario)],
                Rule = (0, "no change"),
            }));

    private static IEnumerable<(string, Plot)> Of(MetricResult metric, Trace trace)
    {
        var seen = metric.Observations + metric.Discarded;
        var history = Points(trace.History.Where(point => point.Count < seen)
            .Concat(metric is { Estimate: { } estimate, HalfWidth: { } half } ? [new(seen, estimate, half)] : []));
        Plot?[] plots =
        [
            history.Length > 1 ? Convergence(metric, history) : null,
            history.Length > 1 && metric.Comparison is null ? Precision(metric, history) : null,
            trace.Batches.Count > 1 ? Batches(metric, trace) : null,
            trace.Replications.Count > 1 ? Replications(metric, trace) : null,
            trace.Periodogram.Count > 0 ? Periodogram(trace) : null,
        ];
        return plots.OfType<Plot>().Select(plot => (Figures.Label(metric), plot));
    }

    private static Plot Convergence(MetricResult metric, Point[] history) =>
        new($"Estimate and {Format.Percent(metric.Confidence, 6)} interval", "Observations", "Estimate", [new(null, history)])
        {
            LogX = true,
        };

    private static Plot Precision(MetricResult metric, Point[] history)
    {
        var isRelative = Figures.IsRelative(metric) && history.All(point => point.Y != 0);
        Point[] widths =
        [
            .. history.Select(point => new Point(point.X, point.HalfWidth!.Value * (isRelative ? 100 / Math.Abs(point.Y) : 1))),
        ];
        return new("Precision against the target", "Observations", isRelative ? "Half-width (%)" : "Half-width", [new(null, widths)])
        {
            LogX = true,
            LogY = true,
            Rule = (isRelative ? 100 * metric.Precision : metric.Absolute) is { } target ? (target, "target") : null,
        };
    }

    private static Plot Batches(MetricResult metric, Trace trace) =>
        new("Batch means over the replications", "Observations in each replication", "Batch mean", [new(null, Points(trace.Batches))])
        {
            Shade = metric.Discarded > 0 ? ((double)metric.Discarded / Math.Max(1, metric.Replications), "warm-up") : null,
        };

    private static Plot Replications(MetricResult metric, Trace trace) => new(
        trace.Replications.Count < metric.Replications ? $"The first {trace.Replications.Count} replications" : "Replications against the pooled estimate",
        "Replication",
        "Mean",
        [new(null, [.. Points(trace.Replications).Select(point => point with { X = point.X - 1 })], IsJoined: false)])
    {
        Categories = [.. trace.Replications.Select(replication => Format.Exact(replication.Count))],
        Rule = metric.Estimate is { } pooled ? (pooled, "") : null,
    };

    private static Plot Periodogram(Trace trace) => new(
        "Log periodogram and its fit",
        "Cycles in a replication",
        "Log10 of the power",
        [
            new("periodogram", [.. trace.Periodogram.Select((power, j) => new Point(LogPeriodogram.Frequency(j), power))], IsJoined: false),
            new("fit", [.. trace.Fit.Select((power, j) => new Point(j == 0 ? 0 : LogPeriodogram.Frequency(j - 1), power))]),
        ]);
}
