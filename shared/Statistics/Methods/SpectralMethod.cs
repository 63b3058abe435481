namespace Halfwidth.Statistics;

/// <summary>
/// AKAROA's method as published: Schruben's warm-up and SA/HW in each replication, pooled as SA-PTS over those that
/// have enough batches. It stops too early at a loose precision or with many replications; it is here for comparison.
/// </summary>
internal sealed class SpectralMethod : Method
{
    public override string Name => "spectral";

    public override IReadOnlyList<string> Options => ["warmup", "points", "degree", "slopeProtection", "checkpoints"];

    public override string Caution(MethodOptions options) => CoversTooLittle;

    public override MethodOptions WithDefaults(MethodOptions options, bool modelNeverEnds) => options with
    {
        Warmup = options.Warmup ?? Warmup.Schruben,
        Points = options.Points ?? SpectralFit.UsualPoints,
        Degree = options.Degree ?? SpectralFit.UsualDegree,
        SlopeProtection = options.SlopeProtection ?? SlopeProtection.Off,
        Checkpoints = options.Checkpoints ?? CheckpointSpacing.Constant,
    };

    public override Sampling Sampling(MethodOptions options) => base.Sampling(options) with
    {
        MinimumBatches = Statistics.Sampling.UsualBatches * options.Points!.Value / SpectralFit.UsualPoints,
        Spacing = options.Checkpoints,
    };

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        var points = options.Points!.Value;
        var sample = Sample.Of([.. replications.Where(replication => replication.Batches.Length >= 4 * points)]);
        if (sample.Variance == 0)
        {
            return Assessment.Plain(replications, Doubts.TooFew);
        }

        var variance = new PooledSpectrum(sample, points, options.Degree!.Value).With(options.SlopeProtection!.Value);
        return Assessment.Of(sample, replications).WithInterval(variance.HalfWidth(sample.BatchedCount, target.Confidence), target);
    }
}
