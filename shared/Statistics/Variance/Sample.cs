namespace Halfwidth.Statistics;

/// <summary>What remains of one replication after the warm-up is cut.</summary>
internal readonly record struct Stretch(ReadOnlyMemory<Batch> Batches, long BatchSize, long Start, Batch Total)
{
    public int Length => Batches.Length;

    public long Count => Length * BatchSize;
}

/// <summary>
/// The replications' retained batches, pooled. A weighted mean is a ratio, so variance estimators are given its
/// linearisation, the residuals wⱼ(x̄ⱼ − μ)/w̄. For unit weights these are the plain deviations of the batch means.
/// </summary>
internal sealed class Sample
{
    public const int MostBatches = 512;

    private const double RoundingInUlps = 8;
    private const double Ulp = 2.220446049250313e-16;

    private readonly Batch batched;

    private Sample(Stretch[] stretches, Batch tails, long tailCount)
    {
        Stretches = stretches;
        foreach (var stretch in stretches)
        {
            batched = batched.Merge(stretch.Total);
            BatchedCount += stretch.Count;
        }

        Estimate = batched.Merge(tails).Mean;
        Count = BatchedCount + tailCount;
    }

    public Stretch[] Stretches { get; }

    /// <summary>The mean of everything retained, the unfinished last batches included.</summary>
    public double Estimate { get; }

    public long Count { get; }

    /// <summary>The mean of the full batches, on which variances are estimated.</summary>
    public double Mean => batched.Mean;

    public long BatchedCount { get; }

    /// <summary>The variance of single observations.</summary>
    public double Variance => batched.Weight == 0 ? 0 : batched.Squares / batched.Weight;

    /// <summary>The variance of single observations about their own replication's mean.</summary>
    public double VarianceWithin => batched.Weight == 0 ? 0 : Stretches.Sum(stretch => stretch.Total.Squares) / batched.Weight;

    /// <summary>How far rounding alone may have moved the mean.</summary>
    public double Rounding => RoundingInUlps * Ulp * (Math.Abs(Mean) + Math.Sqrt(Variance));

    public double MeanWeight => batched.Weight == 0 ? 1 : batched.Weight / BatchedCount;

    /// <summary>Pools the replications, leaving out of each the first <paramref name="cut"/> observations.</summary>
    public static Sample Of(IReadOnlyList<Summary> replications, Func<Summary, long>? cut = null)
    {
        var stretches = new Stretch[replications.Count];
        (Batch Total, long Count) tails = default;
        for (var i = 0; i < stretches.Length; i++)
        {
            var replication = replications[i];
            var size = replication.BatchSize;
            var first = (int)Math.Min(replication.Batches.Length, ((cut?.Invoke(replication) ?? 0) + size - 1) / size);
            var batches = replication.Batches[first..];
            stretches[i] = new(batches, size, first * size, Batch.Sum(batches.Span));
            tails = (tails.Total.Merge(replication.Tail), tails.Count + replication.Count - replication.Batches.Length * size);
        }

        return new(stretches, tails.Total, tails.Count);
    }

    /// <summary>The residual of a whole stretch, on the scale of one observation.</summary>
    public double Residual(in Stretch stretch) =>
        stretch.Total.Weight * (stretch.Total.Mean - Mean) / (MeanWeight * stretch.Count);

    /// <summary>The residual of each batch of a stretch, written to the start of <paramref name="buffer"/>.</summary>
    public Span<double> Residuals(in Stretch stretch, Span<double> buffer)
    {
        var batches = stretch.Batches.Span;
        var scale = 1 / (MeanWeight * stretch.BatchSize);
        for (var j = 0; j < batches.Length; j++)
        {
            buffer[j] = batches[j].Weight * scale * (batches[j].Mean - Mean);
        }

        return buffer[..batches.Length];
    }

    /// <summary>The number of batches that carry the variance: for a rare event, about how often it happened.</summary>
    public double Events()
    {
        var events = new EventCounter(batched.Squares);
        foreach (var stretch in Stretches)
        {
            foreach (ref readonly var batch in stretch.Batches.Span)
            {
                events.Add(batch.Squares + batch.Weight * (batch.Mean - Mean) * (batch.Mean - Mean));
            }
        }

        return events.Count;
    }
}
