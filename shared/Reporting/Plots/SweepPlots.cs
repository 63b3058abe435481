using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>
/// A plot for each statistic of a sweep: the input with the most values across, and a curve for each setting of the
/// others.
/// </summary>
internal static class SweepPlots
{
    private const int MostPlots = 16;
    private const int MostCurves = 9;

    public static IEnumerable<Plot> Of(SweepResult sweep)
    {
        var across = sweep.Request.Vary.MaxBy(variation => variation.Values.Count)!;
        var others = sweep.Request with { Vary = [.. sweep.Request.Vary.Where(variation => variation != across)] };
        List<string>? names = across.Numbers is not null ? null : [.. across.Values.Select(Format.Exact)];
        double X(RunResult point) =>
            names?.IndexOf(Format.Exact(point.Request.Inputs[across.Input]))
                ?? Variation.NumberOf(point.Request.Inputs[across.Input])!.Value;

        var estimates = sweep.Points.SelectMany(
            point => point.Metrics.Where(metric => metric.Estimate is not null),
            (point, metric) => (point, metric));
        foreach (var statistic in estimates.GroupBy(one => Figures.Label(one.metric)).Take(MostPlots))
        {
            var curves = statistic
                .GroupBy(one => Scenarios.Label(others, one.point.Request))
                .Select(curve => new Series(
                    curve.Key.Length > 0 ? curve.Key : null,
                    [
                        .. curve
                            .Select(one => new Point(X(one.point), one.metric.Estimate!.Value, one.metric.HalfWidth))
                            .OrderBy(point => point.X),
                    ],
                    IsJoined: names is null))
                .ToList();
            var omitted = curves.Count > MostCurves ? $" (the first {MostCurves} of {curves.Count} curves)" : "";
            yield return new($"{statistic.Key} against {across.Input}{omitted}", across.Input, statistic.Key, [.. curves.Take(MostCurves)])
            {
                Categories = names,
            };
        }
    }
}
