namespace Halfwidth.Planning;

/// <summary>The least memory that a run's replications need, all of which are alive at once.</summary>
internal static class MemoryNeed
{
    private const long BatchBytes = 8 << 10;
    private const long HistogramIndexBytes = 64 << 10;

    // A histogram has a page for each doubling that the values reach, and waiting times reach about this many.
    private const long PagesReached = 20;

    /// <exception cref="RequestException">The run cannot fit.</exception>
    public static void RefuseAbove(long mostBytes, RunRequest resolved)
    {
        var plan = new RunPlan(resolved);
        if (plan.Sampling.ManyShortReplications
            || (plan.Race is { } race ? race.Count * race.SeriesEach : plan.Parallel) is not { } replications)
        {
            return;
        }

        long BytesOf(string metric) => BatchBytes * (1 + plan.LevelsOf(metric).Count)
            + (plan.SamplingOf(metric).Grid is { } grid ? HistogramIndexBytes + PagesReached * (2 * sizeof(double) << grid.Bits) : 0);
        var needed =
            (long)replications * plan.Scenarios.Count * resolved.Metrics.Select(metric => metric.Name).DefaultIfEmpty("").Sum(BytesOf);
        if (needed > mostBytes)
        {
            throw new RequestException(
                $"{Format.Count(replications)} replications of these statistics need at least {Format.Rounded(needed / 1e9)} GB of memory, "
                    + $"and a run may have {Format.Rounded(mostBytes / 1e9)} GB. Ask for fewer with --parallel, or for coarser quantiles.",
                "parallel");
        }
    }
}
