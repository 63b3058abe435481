using System.Globalization;

namespace Halfwidth.Contracts;

/// <summary>The name of a point on a curve, such as <c>infected@14</c>.</summary>
internal readonly record struct TimedName(string Curve, double Time)
{
    public static TimedName? Read(string name)
    {
        var at = name.LastIndexOf('@');
        return at > 0 && double.TryParse(name.AsSpan(at + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var time)
            && double.IsFinite(time)
            ? new(name[..at].TrimEnd(), time)
            : null;
    }
}
