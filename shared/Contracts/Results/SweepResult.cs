namespace Halfwidth.Contracts;

/// <summary>A run for each combination of the inputs that vary.</summary>
public sealed record SweepResult
{
    public int SchemaVersion { get; init; } = RunResult.CurrentSchemaVersion;

    public required string Id { get; init; }

    public required RunRequest Request { get; init; }

    /// <summary>In order. Those that have not been run are queued.</summary>
    public required IReadOnlyList<RunResult> Points { get; init; }

    /// <summary>That of the worst point.</summary>
    public RunStatus Status => Points.Any(point => point.Status is RunStatus.Running or RunStatus.Paused) ? RunStatus.Running
        : Points.Any(point => point.Status == RunStatus.Stopped) ? RunStatus.Stopped
        : Points.Any(point => point.Status == RunStatus.Queued) ? RunStatus.Queued
        : Points.Max(point => point.Status);

    /// <summary>One for each point and metric. A point with no estimate has one row that says why.</summary>
    public IEnumerable<SweepRow> Rows =>
        Points.SelectMany(
            point => point.Metrics.DefaultIfEmpty(),
            (point, metric) =>
                new SweepRow(Request.Vary.ToDictionary(one => one.Input, one => point.Request.Inputs[one.Input]), point, metric));
}

public sealed class SweepRow
{
    private readonly RunResult point;
    private readonly MetricResult? metric;

    internal SweepRow(IReadOnlyDictionary<string, object> inputs, RunResult point, MetricResult? metric) =>
        (Inputs, this.point, this.metric) = (inputs, point, metric);

    /// <summary>Those that vary.</summary>
    public IReadOnlyDictionary<string, object> Inputs { get; }

    public string? Metric => metric?.Name;

    public string? Statistic => metric?.Statistic;

    public double? Level => metric?.Quantile ?? metric?.Exceeds;

    public string Status => (metric?.Status.ToString() ?? point.Status.ToString()).ToLowerInvariant();

    public double? Estimate => metric?.Estimate;

    public double? HalfWidth => metric?.HalfWidth;

    public double? Lower => metric?.Lower;

    public double? Upper => metric?.Upper;

    public double? Confidence => metric?.Confidence;

    public long? Observations => metric?.Observations;

    public string? Error => point.Error;
}
