using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>A row for each curve of some runs, and for CSV a row for each point.</summary>
internal static class CurveTable
{
    /// <param name="inputs">Those that differ between the runs.</param>
    public static Table Of(IReadOnlyList<RunResult> runs, IReadOnlyList<string> inputs)
    {
        var curves = runs.SelectMany(run => run.Curves, (run, curve) => (Run: run, Curve: curve)).ToList();
        var byName = curves.ToLookup(one => one.Curve.Name, one => one.Curve);
        return Table.Of(
            [.. inputs.Select(Format.Printable), "Curve", "Shape", "Times", "Peak", "Widest band", "Status"],
            curves,
            one =>
            [
                .. inputs.Select(input => Format.Printable(Format.Exact(one.Run.Request.Inputs[input]))),
                Format.Printable(one.Curve.Name),
                CurvePlots.Sparkline(one.Curve, byName[one.Curve.Name]),
                $"{Format.Rounded(one.Curve.Times[0], 4)} to {Format.Rounded(one.Curve.Times[^1], 4)}",
                Peak(one.Curve),
                Figures.Precision(one.Curve.AtPeak),
                Figures.Status(one.Curve.AtPeak),
            ]);
    }

    /// <summary>Each point as a metric under the name <c>curve@time</c>, with the band for its interval.</summary>
    public static IEnumerable<MetricResult> Points(RunResult run) => run.Curves.SelectMany(curve =>
    {
        var shared = curve.AtPeak with { Statistic = "curve", Observations = curve.Replications };
        return curve.Times.Select((time, j) =>
            shared with { Name = $"{curve.Name}@{Format.Exact(time)}", Estimate = curve.Estimate[j], HalfWidth = curve.Upper?[j] - curve.Estimate[j] });
    });

    private static string Peak(CurveResult curve)
    {
        var (place, peak) = curve.Estimate.Index().MaxBy(point => Math.Abs(point.Item));
        return $"{Figures.Estimate(curve.AtPeak with { HalfWidth = curve.Upper?[place] - peak })} at "
            + $"{Format.Rounded(curve.Times[place], 4)}";
    }
}
