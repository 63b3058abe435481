namespace Halfwidth.Statistics;

/// <summary>SA/HW on each replication, pooled as in SA-PTS.</summary>
internal sealed class PooledSpectrum
{
    private readonly Sample sample;
    private readonly SpectralEstimate[] estimates;

    /// <param name="points">Fewer are used for a stretch too short to have this many.</param>
    public PooledSpectrum(Sample sample, int points, int degree)
    {
        this.sample = sample;
        estimates = new SpectralEstimate[sample.Stretches.Length];
        Span<double> buffer = stackalloc double[Sample.MostBatches];
        for (var i = 0; i < estimates.Length; i++)
        {
            var stretch = sample.Stretches[i];
            var fit = SpectralFit.Of(Math.Min(points, stretch.Length / 4), degree);
            estimates[i] = fit.Estimate(sample.Residuals(stretch, buffer), stretch.BatchSize);
        }
    }

    public VarianceEstimate With(SlopeProtection protection)
    {
        VarianceEstimate pooled = default;
        for (var i = 0; i < estimates.Length; i++)
        {
            pooled = pooled.Add(estimates[i].With(protection), (double)sample.Stretches[i].Count / sample.BatchedCount);
        }

        return pooled;
    }
}
