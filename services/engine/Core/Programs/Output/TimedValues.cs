using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>Times and values as a program gave them, which may or may not be a curve.</summary>
internal sealed class TimedValues
{
    private int ties;

    public List<(double Time, double Value)> Points { get; } = [];

    /// <summary>Simultaneous events share a time now and then. A level that is given with its weight does so far more often.</summary>
    public bool HasFewTies => ties <= 1 || 4 * ties < Points.Count;

    public static CurveValues? ToCurve(string name, IEnumerable<(double Time, double Value)> given)
    {
        var latest = new SortedDictionary<double, double>();
        foreach (var (time, value) in given)
        {
            latest[time] = value;
        }

        // A mean may well be undefined until the first customer has come.
        var points = latest.SkipWhile(point => !ObservationLimits.IsUsable(point.Value)).ToList();
        var hasGaps = points.RemoveAll(point => !ObservationLimits.IsUsable(point.Value)) > 0;
        return points.Count == 0
            ? null
            : new(name, [.. points.Select(point => point.Key)], [.. points.Select(point => point.Value)]) { HasGaps = hasGaps };
    }

    /// <summary>False if the time goes back or there are too many, so that they are no curve.</summary>
    public bool TryAdd(double time, double value)
    {
        var last = Points.Count > 0 ? Points[^1].Time : double.MinValue;
        ties += time == last ? 1 : 0;
        if (!(time >= last && double.IsFinite(time)) || Points.Count - ties >= Limits.CurvePoints
            || (ties > Limits.ShortSeries && !HasFewTies))
        {
            return false;
        }

        Points.Add((time, value));
        return true;
    }
}
