using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>Curves within their bands, for a page and for a terminal.</summary>
internal static class CurvePlots
{
    private const int MostPlots = 16;
    private const int MostBands = 9;
    private const int MostPoints = 500;
    private const int Columns = 32;
    private const string Bars = "▁▂▃▄▅▆▇█";

    /// <summary>A plot for each name, with a band for each run.</summary>
    public static IEnumerable<Plot> Of(IEnumerable<(string? Label, RunResult Run)> runs) => runs
        .SelectMany(one => one.Run.Curves, (one, curve) => (one.Label, Curve: curve))
        .GroupBy(one => one.Curve.Name)
        .Take(MostPlots)
        .Select(alike =>
        {
            var first = alike.First().Curve;
            var omitted = alike.Count() > MostBands ? $" (the first {MostBands} of {alike.Count()} scenarios)" : "";
            var title = $"{first.Name}, with a {Format.Percent(first.Confidence, 6)} band for the whole curve{omitted}";
            return new Plot(
                title, first.Axis ?? "Time", first.Name,
                [.. alike.Take(MostBands).Select(one => new Series(one.Label, Points(one.Curve)))]);
        });

    /// <summary>The curve in one line of bars.</summary>
    /// <param name="beside">Those that are to be on the same scale, itself included.</param>
    public static string Sparkline(CurveResult curve, IEnumerable<CurveResult> beside)
    {
        // The scale is that of the bands, or the noise in a flat curve would look like a shape.
        var (low, high) = (beside.Min(one => (one.Lower ?? one.Estimate).Min()), beside.Max(one => (one.Upper ?? one.Estimate).Max()));
        var columns = Math.Min(Columns, curve.Times.Count);
        double MeanOf(int column) =>
            curve.Estimate.Take((column * curve.Times.Count / columns)..((column + 1) * curve.Times.Count / columns)).Average();
        return string.Concat(
            Enumerable.Range(0, columns)
                .Select(column => Bars[high > low ? (int)Math.Round((MeanOf(column) - low) / (high - low) * (Bars.Length - 1)) : 0]));
    }

    /// <summary>Of each stretch of a long curve, the lowest point and the highest are drawn.</summary>
    private static Point[] Points(CurveResult curve) =>
    [
        .. curve.Times.Select((time, j) => new Point(time, curve.Estimate[j], curve.Upper?[j] - curve.Estimate[j]))
            .Chunk(1 + 2 * curve.Times.Count / MostPoints)
            .SelectMany(
                stretch => new[] { stretch.MinBy(point => point.Y), stretch.MaxBy(point => point.Y) }.Distinct().OrderBy(point => point.X)),
    ];
}
