namespace Halfwidth.Statistics;

/// <summary>
/// The first version of <c>auto</c>: the widest of the spectral and low-frequency intervals. Saved results replay through
/// it, so its digits must not change.
/// </summary>
internal sealed class Auto1Method : AutoMethod
{
    public static Auto1Method Instance { get; } = new();

    public override string Name => "auto-1";

    protected override SamplingError Measure(SteadyPart steady, double confidence)
    {
        var (sample, slow) = (steady.Sample, steady.Slow);
        double variance = 0, widest = Math.Max(CommonSwing.Of(sample), sample.Rounding);
        foreach (var estimate in steady.IsCoarse ? [slow.Pooled] : WithSpectral(slow.Pooled, sample))
        {
            variance = Math.Max(variance, estimate.Value);
            widest = Math.Max(widest, estimate.HalfWidth(sample.BatchedCount, confidence));
        }

        return new(variance, widest);
    }

    private static VarianceEstimate[] WithSpectral(VarianceEstimate slow, Sample sample)
    {
        var spectrum = new PooledSpectrum(sample, SpectralFit.UsualPoints, SpectralFit.UsualDegree);
        return [slow, spectrum.With(SlopeProtection.Off), spectrum.With(SlopeProtection.Conditional)];
    }
}
