using Halfwidth.Statistics;

namespace Halfwidth.Planning;

/// <summary>Says which of a finished run's executions a new request can use.</summary>
internal static class Continuation
{
    /// <summary>The settings that decide only when a run stops, and have no say in what an execution gives.</summary>
    public static IReadOnlyList<Setting<RunRequest>> Settings { get; } =
    [
        .. ((string[])["precision", "absolute", "confidence", "joint", "indifference", "parallel", "replications", "minReplications", "maxObservations", "maxTime"])
            .Select(name => Setting.Named(Contracts.Settings.OfRun, name)),
    ];

    /// <summary>The request without anything that concerns only when or where it stops.</summary>
    public static RunRequest Essence(RunRequest request) => WithoutPlace(request) with
    {
        Metrics = [.. request.Metrics.Select(metric => metric with { Precision = null, Absolute = null, Confidence = null })],
        Precision = null,
        Absolute = null,
        Confidence = null,
        Joint = false,
        Indifference = null,
        Replications = null,
        MinReplications = null,
        MaxObservations = null,
    };

    /// <summary>The request without what may differ when the same command is given again, on another machine for example.</summary>
    public static RunRequest WithoutPlace(RunRequest request) =>
        request with { Parallel = null, MaxTime = null, Values = false, Name = null, Engines = [], Priority = null, Continues = null };

    /// <summary>
    /// The executions of an earlier result, as they would have been under this plan. Empty if they are of something else.
    /// </summary>
    public static Checkpoint[] ExecutionsFor(RunPlan plan, RunResult earlier) =>
        earlier.SavedExecutions is { } saved && ResultJson.Write(Essence(earlier.Request)) == ResultJson.Write(Essence(plan.Request))
            ? [.. saved.Unpack().Select(execution => OnGridsOf(plan, execution)).OfType<Checkpoint>()]
            : [];

    /// <summary>A finer precision has a finer histogram. A single value can be put on it, and a series must be run again.</summary>
    private static Checkpoint? OnGridsOf(RunPlan plan, Checkpoint execution)
    {
        var metrics = execution.Metrics.ToArray();
        for (var i = 0; i < metrics.Length; i++)
        {
            var summary = metrics[i].Summary;
            if (summary.Histograms is not { } histograms
                || plan.SamplingOf(plan.MetricOf(metrics[i].Name)) is var sampling && histograms.Grid == sampling.Grid)
            {
                continue;
            }

            if (summary.Seen > 1)
            {
                return null;
            }

            var again = new Summariser(sampling);
            again.Add(summary.Count == 1 ? [summary.Tail.Mean] : [], summary.Count == 1 ? [summary.Tail.Weight] : []);
            metrics[i] = metrics[i] with { Summary = summary with { Histograms = again.Summarise().Histograms } };
        }

        return execution with { Metrics = metrics };
    }
}
