namespace Halfwidth.Statistics;

/// <summary>The present version of <c>auto</c>: the low-frequency interval, widened for a slow part and for what is left of a drift.</summary>
/// <param name="name">Either "auto", or the name that pins this version.</param>
internal sealed class Auto2Method(string name) : AutoMethod
{
    private const double CycleRatio = 100;

    public override string Name => name;

    public override string Rule => "auto-2";

    public override double? HeavyTail(IReadOnlyList<Summary> replications, long cut) => TailShape.IfHeavy(replications, cut);

    protected override SamplingError Measure(SteadyPart steady, double confidence)
    {
        var (sample, slow) = (steady.Sample, steady.Slow);
        var slowPart = SlowPart.Of(sample);
        var variance = slow.Pooled with { Value = Math.Max(slow.Pooled.Value, slowPart.Variance) };
        var halfWidth = variance.HalfWidth(sample.BatchedCount, confidence);
        if (halfWidth > sample.Rounding)
        {
            // The factor is rounded, since the last digit of an exponential differs between machines.
            var squaredBias = LeftoverBias.Square(steady.Replications, steady.Cut, variance.Value);
            halfWidth *= Math.Round(Math.Sqrt(1 + squaredBias * sample.BatchedCount / variance.Value), 3);
        }

        halfWidth = Math.Max(halfWidth, Math.Max(CommonSwing.Of(sample), sample.Rounding));

        // In a strict cycle the whole batches cancel, and nearly all the error comes from the part of a cycle after them.
        if (CycleRatio * slow.Pooled.Value < sample.Variance)
        {
            halfWidth += Math.Abs(sample.Estimate - sample.Mean);
        }

        return new(variance.Value, halfWidth, slowPart.OutlastsRun ? Doubts.SlowChange : Doubts.None);
    }
}
