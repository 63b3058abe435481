using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Which of the names that a model has given are the run's metrics.</summary>
/// <param name="Strays">Names that belong to a banner or echo the seed, in a run that did not name its metrics.</param>
internal sealed record Roster(IReadOnlyList<string> Metrics, IReadOnlyList<string> Strays)
{
    private const int EnoughExecutions = 10;

    public static Roster Of(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints)
    {
        if (plan.Request.Metrics.Count > 0)
        {
            return new([.. plan.Request.Metrics.Select(metric => metric.Name)], []);
        }

        var names = checkpoints
            .SelectMany(checkpoint => checkpoint.Metrics, (checkpoint, metric) => (checkpoint.Substream, metric.Name, metric.Summary))
            .GroupBy(given => given.Name)
            .ToLookup(
                name => plan.Shape == RunShape.ManyShort && !(plan.Sampling.Horizon > Limits.BannerRepeats)
                    ? checkpoints.Count >= EnoughExecutions && (name.Count() <= Limits.BannerRepeats || name.All(given => IsEcho(given.Substream, given.Summary.Tail.Mean)))
                    : name.All(given => given.Summary.Seen <= Limits.BannerRepeats),
                name => name.Key);
        return names[false].Any() ? new([.. names[false]], [.. names[true]]) : new([.. names[true]], []);

        bool IsEcho(int substream, double value) => value == substream || value == plan.ProgramSeed(substream);
    }
}
