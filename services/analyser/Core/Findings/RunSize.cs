using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>How long a run is, in observations of the metric that has most of them.</summary>
/// <param name="Observations">Over all replications.</param>
/// <param name="Length">Of a replication. Where they differ, it is that of the replication of a typical observation.</param>
internal readonly record struct RunSize(long Observations, double Length)
{
    public static RunSize Of(IReadOnlyList<Checkpoint> checkpoints)
    {
        var (observations, squares) = (0L, 0.0);
        foreach (var checkpoint in checkpoints)
        {
            var length = 0L;
            foreach (var metric in checkpoint.Metrics)
            {
                length = Math.Max(length, metric.Summary.Seen);
            }

            observations += length;
            squares += (double)length * length;
        }

        return new(observations, observations == 0 ? 0 : squares / observations);
    }
}
