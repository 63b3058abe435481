namespace Halfwidth.Statistics;

/// <summary>The precision wanted of one metric. With both half-widths given, either suffices.</summary>
public sealed record Target(double? Relative, double? Absolute, double Confidence)
{
    public double AllowedHalfWidth(double estimate) => Math.Max((Relative ?? 0) * Math.Abs(estimate), Absolute ?? 0);

    /// <summary>The factor by which the run must grow for a half-width to shrink to the one allowed.</summary>
    public double Shortfall(double estimate, double halfWidth) =>
        AllowedHalfWidth(estimate) is > 0 and var allowed ? halfWidth / allowed * (halfWidth / allowed) : double.MaxValue;
}
