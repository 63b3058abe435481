namespace Halfwidth.Statistics;

/// <summary>The present version of <c>auto</c>: the low-frequency interval, widened by what a slow part under the noise may add.</summary>
/// <param name="name">Either "auto", or the name that pins this version.</param>
internal sealed class Auto2Method(string name) : AutoMethod
{
    private const double CycleRatio = 100;

    public override string Name => name;

    public override string Rule => "auto-2";

    public override double? HeavyTail(IReadOnlyList<Summary> replications, long cut) => TailShape.IfHeavy(replications, cut);

    protected override SamplingError Measure(Sample sample, LowFrequencies slow, double confidence, bool isCoarse)
    {
        var slowPart = SlowPart.Of(sample);
        var variance = slow.Pooled with { Value = Math.Max(slow.Pooled.Value, slowPart.Variance) };
        var halfWidth = Math.Max(variance.HalfWidth(sample.BatchedCount, confidence), Math.Max(CommonSwing.Of(sample), sample.Rounding));

        // In a strict cycle the whole batches cancel, and nearly all the error comes from the part of a cycle after them.
        if (CycleRatio * slow.Pooled.Value < sample.Variance)
        {
            halfWidth += Math.Abs(sample.Estimate - sample.Mean);
        }

        return new(variance.Value, halfWidth, slowPart.OutlastsRun ? Doubts.SlowChange : Doubts.None);
    }
}
