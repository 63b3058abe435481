using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth;

internal sealed record CoverageOptions
{
    public const int MostExperiments = 1_000_000;

    /// <summary>Null to go on until 200 intervals have missed and the coverage is known to <see cref="HalfWidth"/>.</summary>
    public int? Experiments { get; init; }

    public double HalfWidth { get; init; } = 0.01;

    /// <summary>Null for the model's own exact answer.</summary>
    public double? TrueValue { get; init; }

    public ProportionInterval Interval { get; init; }

    /// <summary>Leaves out runs shorter than the mean less one standard deviation, as the literature does and users do not.</summary>
    public bool DropsShortRuns { get; init; }

    public CoverageSchedule Schedule { get; init; }

    /// <summary>It takes some more experiments, with one replication each.</summary>
    public bool MeasuresSpeedUp { get; init; }

    public Action<CoverageResult>? OnProgress { get; init; }
}
