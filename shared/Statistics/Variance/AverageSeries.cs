namespace Halfwidth.Statistics;

/// <summary>The residuals of all replications, summed over equal stretches of time. A change that they share is plainest here.</summary>
/// <param name="Start">The observations of each replication before the first sum.</param>
/// <param name="Step">The observations of each replication in one sum.</param>
/// <param name="Counts">The observations in each sum, which differ where the replications' lengths do.</param>
internal sealed record AverageSeries(long Start, long Step, double[] Sums, double[] Counts)
{
    public static AverageSeries Of(Sample sample)
    {
        var step = sample.Stretches.Max(stretch => stretch.BatchSize);
        var (sums, counts) = (new double[Sample.MostBatches], new double[Sample.MostBatches]);
        Span<double> buffer = stackalloc double[Sample.MostBatches];
        foreach (var stretch in sample.Stretches)
        {
            var residuals = sample.Residuals(stretch, buffer);
            var (first, shift) = (stretch.Start / stretch.BatchSize, (int)long.Log2(step / stretch.BatchSize));
            for (var j = 0; j < residuals.Length; j++)
            {
                sums[(first + j) >> shift] += residuals[j] * stretch.BatchSize;
                counts[(first + j) >> shift] += stretch.BatchSize;
            }
        }

        var (from, to) = (counts.AsSpan().IndexOfAnyExcept(0.0), counts.AsSpan().LastIndexOfAnyExcept(0.0) + 1);
        return new(from * step, step, sums[from..to], counts[from..to]);
    }
}
