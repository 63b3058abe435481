namespace Halfwidth.Statistics;

/// <summary>
/// How far the mean can be moved by a cycle or trend that all replications share, and that averaging them therefore
/// does not remove: the range of the partial sums of their residuals, over the count. For a cycle that bounds the
/// error from ending part-way through it. For stationary noise it is about 1.25 standard errors, so it rarely decides.
/// </summary>
internal static class CommonSwing
{
    public static double Of(Sample sample)
    {
        var cell = sample.Stretches.Max(stretch => stretch.BatchSize);
        Span<double> sums = stackalloc double[Sample.MostBatches];
        Span<double> buffer = stackalloc double[Sample.MostBatches];
        sums.Clear();
        foreach (var stretch in sample.Stretches)
        {
            var residuals = sample.Residuals(stretch, buffer);
            var shift = (int)long.Log2(cell / stretch.BatchSize);
            var first = stretch.Start / stretch.BatchSize;
            for (var j = 0; j < residuals.Length; j++)
            {
                sums[(int)((first + j) >> shift)] += residuals[j] * stretch.BatchSize;
            }
        }

        double partial = 0, lowest = 0, highest = 0;
        foreach (var sum in sums)
        {
            partial += sum;
            (lowest, highest) = (Math.Min(lowest, partial), Math.Max(highest, partial));
        }

        return (highest - lowest) / sample.BatchedCount;
    }
}
