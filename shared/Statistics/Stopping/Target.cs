namespace Halfwidth.Statistics;

/// <summary>The precision wanted of one metric. With both half-widths given, either suffices.</summary>
internal sealed record Target(double? Relative, double? Absolute, double Confidence)
{
    /// <summary>The sample ends when the interval is narrow enough, and not at a size that was fixed beforehand.</summary>
    public bool IsSequential { get; init; } = true;

    /// <summary>The fewest independent values on which to stop, where the user has said.</summary>
    public int? FewestValues { get; init; }

    public double AllowedHalfWidth(double estimate) => Math.Max((Relative ?? 0) * Math.Abs(estimate), Absolute ?? 0);

    /// <summary>The same confidence, for an interval whose width is judged elsewhere.</summary>
    public Target AnyWidth() => this with { Relative = null, Absolute = double.MaxValue };

    /// <summary>The factor by which the run must grow for a half-width to shrink to the one allowed.</summary>
    public double Shortfall(double estimate, double halfWidth)
    {
        if (halfWidth == 0)
        {
            return 0;
        }

        var allowed = AllowedHalfWidth(estimate);
        return allowed > 0 ? halfWidth / allowed * (halfWidth / allowed) : double.MaxValue;
    }
}
