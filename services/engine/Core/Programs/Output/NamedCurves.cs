using Halfwidth.Contracts;
using Halfwidth.Reading;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// Gathers the values that come under names such as <c>infected@14</c>. If those names come again and again, as <c>wait@2</c>
/// might for a second station, they are metrics like any other.
/// </summary>
internal sealed class NamedCurves(MetricFeeds feeds)
{
    private readonly Dictionary<string, Gathered?> curves = [];

    public bool IsEmpty => curves.Values.All(curve => curve is null);

    /// <summary>False if the value is no point of a curve.</summary>
    /// <param name="heading">What the reader says of the name, if it was printed.</param>
    public bool TryAdd(string name, double value, bool hasWeight, Heading? heading)
    {
        if (!feeds.MayHaveCurves || TimedName.Read(name) is not var (curveName, time)
            || feeds.Plan.Request.Metrics.Any(asked => asked.Name == name))
        {
            return false;
        }

        if (!curves.TryGetValue(curveName, out var curve))
        {
            curves[curveName] = curve = curves.Count < Limits.Columns
                ? new()
                : throw new ModelException($"there are over {Format.Count(Limits.Columns)} curves.");
        }

        var isTie = curve?.Points is [.., var last] && last.Time == time;
        curve?.TiesInARow = isTie ? curve.TiesInARow + 1 : 0;
        if (curve is null || hasWeight || curve.TiesInARow > Limits.ShortSeries || (!curve.Times.Add(time) && !isTie))
        {
            Dissolve(curveName);
            return false;
        }

        curve.Points.Add((name, time, value, heading));
        feeds.Examined++;
        return curve.Times.Count <= Limits.CurvePoints ? true : throw Curve.TooLong(Format.Printable(curveName));
    }

    public IEnumerable<CurveValues> End()
    {
        foreach (var (name, curve) in curves.ToList())
        {
            if (curve is null || !feeds.Plan.IsOfExecutions || curve.Points.Count > 2 * curve.Times.Count)
            {
                Dissolve(feeds.Plan.IsOfExecutions || !feeds.IsUndecided ? name : null);
                continue;
            }

            feeds.Recorder.Observations += curve.Points.Count;
            if (TimedValues.ToCurve(name, curve.Points.Select(point => (point.Time, point.Value))) is { } values)
            {
                yield return values;
            }
        }
    }

    private void Dissolve(string? name)
    {
        if (name is null || curves[name] is not { } curve)
        {
            return;
        }

        curves[name] = null;
        foreach (var point in curve.Points)
        {
            var feed = feeds.For(point.Name);
            feed.Heading = point.Heading ?? feed.Heading;
            feed.Record(point.Value);
        }
    }

    private sealed class Gathered
    {
        public List<(string Name, double Time, double Value, Heading? Heading)> Points { get; } = [];

        public HashSet<double> Times { get; } = [];

        public int TiesInARow { get; set; }
    }
}
