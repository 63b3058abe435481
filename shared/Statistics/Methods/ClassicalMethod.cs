namespace Halfwidth.Statistics;

/// <summary>x̄ ± t·s/√n on the single observations. It is valid only if they are independent, which in a queue they are not.</summary>
internal sealed class ClassicalMethod : Method
{
    private const int FewestObservations = 100;

    public override string Name => "classical";

    public override string Caution(MethodOptions options) =>
        "The classical method ignores correlation, so its interval may be many times too narrow. It is for teaching: use auto.";

    public override MethodOptions WithDefaults(MethodOptions options, bool modelNeverEnds) =>
        options with { Warmup = options.Warmup ?? Warmup.Schruben };

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        var sample = Sample.Of(replications);
        var count = sample.BatchedCount;
        if (count < FewestObservations || sample.Variance == 0)
        {
            return Assessment.Plain(replications, Doubts.TooFew);
        }

        var variance = new VarianceEstimate(sample.Variance * count / (count - 1), (int)Math.Min(count - 1, int.MaxValue));
        return Assessment.Of(sample, replications).WithInterval(variance.HalfWidth(count, target.Confidence), target);
    }
}
