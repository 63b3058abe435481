namespace Halfwidth.Contracts;

/// <summary>What one execution gave of a curve.</summary>
/// <param name="Times">Rising.</param>
internal sealed record CurveValues(string Name, double[] Times, double[] Values)
{
    /// <summary>The column that gave the times, if one did.</summary>
    public string? Axis { get; init; }

    /// <summary>The program did not call it a curve, so it is one only if every execution agrees.</summary>
    public bool IsInferred { get; init; }

    /// <summary>After its first point, some value was not a finite number.</summary>
    public bool HasGaps { get; init; }

    /// <summary>It tells one execution's curve from another's at a glance.</summary>
    public double Total { get; } = Values.Sum();
}
