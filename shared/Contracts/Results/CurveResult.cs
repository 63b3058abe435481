using System.Text.Json.Serialization;

namespace Halfwidth.Contracts;

/// <summary>The mean of a metric at each time, within a band that holds the whole true curve at once.</summary>
public sealed record CurveResult
{
    public required string Name { get; init; }

    /// <summary>What the model calls the times, if it does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Axis { get; init; }

    public required MetricStatus Status { get; init; }

    /// <summary>While the run goes on, at most 200 of them.</summary>
    public required IReadOnlyList<double> Times { get; init; }

    public required IReadOnlyList<double> Estimate { get; init; }

    /// <summary>Null when no honest band can be given; a warning then says why.</summary>
    public IReadOnlyList<double>? Lower { get; init; }

    public IReadOnlyList<double>? Upper { get; init; }

    /// <summary>Where the band is widest.</summary>
    public double? HalfWidth { get; init; }

    public required double Confidence { get; init; }

    public int Replications { get; init; }

    /// <summary>The half-width that was asked for, relative to the curve's largest value.</summary>
    public double? Precision { get; init; }

    public double? Absolute { get; init; }

    /// <summary>About how many times as many executions it needs, where it needs more and that can be told.</summary>
    public double? Shortfall { get; init; }

    /// <summary>The curve at the time of its largest value, as an interval.</summary>
    internal MetricResult AtPeak => new()
    {
        Name = Name,
        Status = Status,
        Estimate = Estimate.Count == 0 ? null : Estimate.MaxBy(Math.Abs),
        HalfWidth = HalfWidth,
        Confidence = Confidence,
        Replications = Replications,
        Precision = Precision,
        Absolute = Absolute,
        Shortfall = Shortfall,
    };
}
