namespace Halfwidth.Statistics;

/// <summary>
/// Batch means after Schruben's warm-up. A batch size of at least 32 is accepted once von Neumann's test finds no
/// correlation between neighbouring means, at that size and at twice it. Each replication is then regrouped into about
/// 25 long batches, which are nearer to normal. Overlapping ones (Meketon and Schmeiser) start at every short batch and
/// have 1.5 times the degrees of freedom. It is valid if the test has not missed a weak, slow correlation.
/// </summary>
internal sealed class BatchMeansMethod(bool overlap) : Method
{
    private const int LeastBatchSize = 32;
    private const int LongBatches = 25;

    // One-sided at 10%.
    private const double CriticalCorrelation = 1.2816;

    public override string Name => overlap ? "overlapping-batch-means" : "batch-means";

    public override string Caution(MethodOptions options) => CoversTooLittle;

    public override MethodOptions WithDefaults(MethodOptions options, bool modelNeverEnds) =>
        options with { Warmup = options.Warmup ?? Warmup.Schruben };

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        var sample = Sample.Of([.. replications.Where(replication => replication.BatchSize >= LeastBatchSize)]);
        if (sample.Variance == 0)
        {
            return Assessment.Plain(replications, Doubts.TooFew);
        }

        VarianceEstimate variance = default;
        double shortScores = 0, pairedScores = 0;
        Span<double> buffer = stackalloc double[Sample.MostBatches];
        foreach (var stretch in sample.Stretches)
        {
            var means = sample.Residuals(stretch, buffer);
            shortScores += VonNeumannScore(Regroup(means, 1, 1));
            pairedScores += VonNeumannScore(Regroup(means, 2, 2));
            variance = variance.Add(Estimate(means, stretch.BatchSize), (double)stretch.Count / sample.BatchedCount);
        }

        var isCorrelated = Math.Max(shortScores, pairedScores) > CriticalCorrelation * Math.Sqrt(sample.Stretches.Length);
        var assessment = Assessment.Of(sample, replications);
        return (isCorrelated ? assessment.Premature() : assessment)
            .WithInterval(variance.HalfWidth(sample.BatchedCount, target.Confidence), target);
    }

    /// <summary>The means of groups of <paramref name="length"/> that start <paramref name="step"/> apart, about their own mean.</summary>
    private static double[] Regroup(ReadOnlySpan<double> means, int length, int step)
    {
        var groups = new double[(means.Length - length) / step + 1];
        for (var i = 0; i < groups.Length; i++)
        {
            foreach (var mean in means.Slice(i * step, length))
            {
                groups[i] += mean / length;
            }
        }

        var centre = groups.Average();
        return Array.ConvertAll(groups, group => group - centre);
    }

    /// <summary>Standard normal if the deviations are independent, and large if neighbours are alike.</summary>
    private static double VonNeumannScore(double[] deviations)
    {
        double squares = deviations[0] * deviations[0], steps = 0, count = deviations.Length;
        for (var i = 1; i < deviations.Length; i++)
        {
            squares += deviations[i] * deviations[i];
            steps += (deviations[i] - deviations[i - 1]) * (deviations[i] - deviations[i - 1]);
        }

        return squares == 0 ? 0 : (1 - steps / (2 * squares)) * Math.Sqrt((count * count - 1) / (count - 2));
    }

    private VarianceEstimate Estimate(ReadOnlySpan<double> means, long batchSize)
    {
        var length = means.Length / LongBatches;
        var deviations = Regroup(means, length, overlap ? 1 : length);
        var disjoint = overlap ? (double)means.Length / length : deviations.Length;
        var variance = deviations.Average(deviation => deviation * deviation) * disjoint / (disjoint - 1);
        return new(variance * length * batchSize, (int)((disjoint - 1) * (overlap ? 1.5 : 1)));
    }
}
