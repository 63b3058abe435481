namespace Halfwidth.Statistics;

/// <summary>The precision wanted of one metric. With both half-widths given, either suffices.</summary>
internal sealed record Target(double? Relative, double? Absolute, double Confidence)
{
    public double AllowedHalfWidth(double estimate) => Math.Max((Relative ?? 0) * Math.Abs(estimate), Absolute ?? 0);

    /// <summary>The same confidence, for an interval whose width is judged elsewhere.</summary>
    public Target AnyWidth() => new(null, double.MaxValue, Confidence);

    /// <summary>The factor by which the run must grow for a half-width to shrink to the one allowed.</summary>
    public double Shortfall(double estimate, double halfWidth) => halfWidth == 0 ? 0
        : AllowedHalfWidth(estimate) is > 0 and var allowed ? halfWidth / allowed * (halfWidth / allowed)
        : double.MaxValue;
}
