namespace Halfwidth.Statistics;

/// <summary>What a method makes of one metric at one checkpoint.</summary>
internal sealed record Assessment
{
    public double? Estimate { get; init; }

    /// <summary>Null when no honest interval can be given; <see cref="Doubts"/> then says why.</summary>
    public double? HalfWidth { get; init; }

    /// <summary>The observations behind the estimate.</summary>
    public long Observations { get; init; }

    public long Discarded { get; init; }

    /// <summary>What the method cut from the start of each replication, beyond what the replication dropped by itself.</summary>
    public long Cut { get; init; }

    public Doubts Doubts { get; init; }

    /// <summary>About the factor by which the run must grow before it can stop, where that can be told.</summary>
    public double? Shortfall { get; init; }

    /// <summary>The number of independent observations that would be worth as much as these.</summary>
    public double? EffectiveSize { get; init; }

    /// <summary>About how many separate occasions make up the variance.</summary>
    public double? Events { get; init; }

    /// <summary>The first observation of each replication that is taken to be in steady state, where a method chooses one.</summary>
    public long? Transient { get; init; }

    public bool IsPrecise => Doubts == Doubts.None && HalfWidth is not null && Shortfall <= 1;

    /// <summary>
    /// More observations would not remove its doubts. One of many early looks may choose the last time by chance, so a
    /// transient counts only at the look on which the run would stop.
    /// </summary>
    public bool HasLastingDoubts => (Doubts & (Doubts.Singular | Doubts.EndsBeforeHorizon | Doubts.TooFine)) != 0
        || (Doubts.HasFlag(Doubts.TransientReachesHorizon) && Shortfall <= 1);

    /// <summary>The plain mean of everything seen, for when <paramref name="doubts"/> allow no interval.</summary>
    internal static Assessment Plain(IReadOnlyList<Summary> replications, Doubts doubts)
    {
        var all = replications.Aggregate(default(Batch), (total, next) => total.Merge(next.Dropped).Merge(next.Kept()));
        var count = replications.Sum(replication => replication.Seen);
        return new()
        {
            Estimate = all.Weight > 0 ? all.Mean : null,
            Observations = count,
            Doubts = all.Weight > 0 && all.Squares == 0 && count > 1 ? Doubts.Constant : doubts,
        };
    }

    internal static Assessment Of(Sample sample, IReadOnlyList<Summary> replications) => new()
    {
        Estimate = sample.Estimate,
        Observations = sample.Count,
        Discarded = replications.Sum(replication => replication.Seen) - sample.Count,
    };

    internal Assessment Premature() => this with { Doubts = Doubts.Premature, Shortfall = 2 };

    internal Assessment WithInterval(double halfWidth, Target target) => this with
    {
        HalfWidth = halfWidth,
        Shortfall = Math.Max(Shortfall ?? 0, target.Shortfall(Estimate ?? 0, halfWidth)),
    };
}

/// <summary>The reasons, other than its width, not to stop on an interval.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>Too few observations for any interval.</summary>
    TooFew = 1,

    /// <summary>Every observation has been the same.</summary>
    Constant = 2,

    NoSteadyState = 4,

    /// <summary>The replications differ by more than each varies.</summary>
    Disagreement = 8,

    /// <summary>A handful of rare or extreme values make up the variance.</summary>
    FewEvents = 16,

    /// <summary>There is an interval, but the run is too short for it to be trusted.</summary>
    Premature = 32,

    /// <summary>Some of the observed times repeat one another, or never vary.</summary>
    Singular = 64,

    TransientReachesHorizon = 128,

    EndsBeforeHorizon = 256,

    /// <summary>A quantile is wanted more finely than its histogram resolves.</summary>
    TooFine = 512,

    /// <summary>There is an interval, but a slow change shows that the run has not yet outlasted.</summary>
    SlowChange = 1024,

    /// <summary>Nothing in the data is against stopping, but the run is too short to have shown a slow change or a rare event.</summary>
    BelowFloor = 2048,

    /// <summary>Those that leave a provisional interval, and that more observations are expected to remove.</summary>
    Passing = Premature | SlowChange | BelowFloor,
}
