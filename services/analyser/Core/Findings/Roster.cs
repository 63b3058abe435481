using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Which of the names that a model has given are the run's metrics, and what is to be estimated of them.</summary>
/// <param name="Names">As checkpoints give them, which in a comparison is once for each scenario.</param>
/// <param name="Strays">Names that belong to a banner or echo the seed, in a run that did not name its metrics.</param>
internal sealed record Roster(IReadOnlyList<string> Names, IReadOnlyList<string> Strays, List<Statistic> Statistics)
{
    private const int EnoughExecutions = 10;

    public static Roster Of(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints)
    {
        var (metrics, strays) =
            plan.Request.Metrics.Count > 0 ? ([.. plan.Request.Metrics.Select(metric => metric.Name)], []) : Sort(plan, checkpoints);
        return new(
            plan.IsComparison ? [.. metrics.SelectMany(metric => plan.Scenarios.Select((_, i) => Scenarios.Name(i, metric)))] : metrics,
            strays,
            [.. metrics.SelectMany(plan.StatisticsOf)]);
    }

    private static (string[] Metrics, string[] Strays) Sort(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints)
    {
        var givesOneValue = plan.Shape == RunShape.ManyShort && !(plan.Sampling.Horizon > Limits.BannerRepeats);
        var names = checkpoints
            .SelectMany(checkpoint => checkpoint.Metrics, (checkpoint, metric) => (checkpoint.Substream, metric.Name, metric.Summary))
            .GroupBy(given => plan.MetricOf(given.Name))
            .ToLookup(
                name => givesOneValue
                    ? checkpoints.Count >= EnoughExecutions
                        && (name.Count() <= Limits.BannerRepeats || name.All(given => IsEcho(given.Substream, given.Summary.Tail.Mean)))
                    : name.All(given => given.Summary.Seen <= Limits.BannerRepeats),
                name => name.Key);
        return names[false].Any() ? ([.. names[false]], [.. names[true]]) : ([.. names[true]], []);

        bool IsEcho(int substream, double value) => value == substream || value == plan.ProgramSeed(substream);
    }
}
