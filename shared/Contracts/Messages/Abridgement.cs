using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>
/// Leaves out of a checkpoint the histograms that an earlier one of its replication had, and puts them back. They are nearly all
/// of its bytes, and most stay the same for a whole doubling of the run.
/// </summary>
internal static class Abridgement
{
    public static Checkpoint After(Checkpoint? sent, Checkpoint next)
    {
        if (sent is null || sent.Round >= next.Round || next.Ending != Ending.None
            || next.Metrics.All(metric => metric.Summary.Histograms is null))
        {
            return next;
        }

        MetricSummary Abridge(MetricSummary metric) =>
            metric.Summary.Histograms is { } own && sent.SummaryOf(metric.Name).Histograms is { } earlier
                && earlier.BatchSize == own.BatchSize
                ? With(metric, own with { Omitted = earlier.Batches.Count, Batches = [.. own.Batches.Skip(earlier.Batches.Count)] })
                : metric;
        return next with { Metrics = [.. next.Metrics.Select(Abridge)] };
    }

    /// <summary>Null if the earlier checkpoint does not have all that was left out.</summary>
    public static Checkpoint? Restore(Checkpoint? earlier, Checkpoint abridged)
    {
        if (!IsAbridged(abridged))
        {
            return abridged;
        }

        MetricSummary Fill(MetricSummary metric) =>
            metric.Summary.Histograms is { } own && earlier?.SummaryOf(metric.Name).Histograms is { } kept
                && kept.BatchSize == own.BatchSize && kept.Batches.Count >= own.Omitted
                ? With(metric, own with { Omitted = 0, Batches = [.. kept.Batches.Take(own.Omitted), .. own.Batches] })
                : metric;
        var restored = abridged with { Metrics = [.. abridged.Metrics.Select(Fill)] };
        return IsAbridged(restored) ? null : restored;
    }

    private static bool IsAbridged(Checkpoint checkpoint)
    {
        for (var i = 0; i < checkpoint.Metrics.Count; i++)
        {
            if (checkpoint.Metrics[i].Summary.Histograms?.Omitted > 0)
            {
                return true;
            }
        }

        return false;
    }

    private static MetricSummary With(MetricSummary metric, Histograms histograms) =>
        metric with { Summary = metric.Summary with { Histograms = histograms } };
}
