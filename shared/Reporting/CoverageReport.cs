using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

internal sealed class CoverageReport(CoverageResult result) : Report(result)
{
    public override string Title => result.Request.Name ?? $"Coverage on {RunReport.Subject(result.Request)}";

    public override string Headline =>
        $"{RunReport.Subject(result.Request)}: {Format.Count(result.Experiments - result.Misses)} of "
        + $"{Format.Count(result.Experiments, "interval")} held the true {Format.Printable(result.Metric)}, "
        + $"{Format.Rounded(result.TrueValue, 6)}";

    public override Table Table => new(["Measure", "Value"], [.. Rows().Where(row => row[1].Length > 0)]);

    public override IEnumerable<string> Messages => result.Status switch
    {
        RunStatus.Stopped => ["The study was stopped before it was done."],
        RunStatus.Inconclusive => ["The study reached its limit before 200 intervals had missed. Set a count with --experiments."],
        _ => [],
    };

    public override string Command => ReproduceCommand.Of("coverage", result.Request with { Method = new RunPlan(result.Request).Method.Rule },
    [
        "--experiments", Format.Exact(result.Experiments + result.Dropped),
        "--true-value", Format.Exact(result.TrueValue),
        .. If(result.Schedule != default, "--schedule", Figures.Word(result.Schedule)),
        .. If(result.Interval != default, "--interval", Figures.Word(result.Interval)),
        .. If(result.Dropped > 0, "--drop-short"),
    ]);

    public override IEnumerable<IGrouping<string, Plot>> Plots => Settled.Take(1)
        .Select(_ => new Plot("Coverage and its 95% interval", "Experiments", "Coverage", [new(null, RunPlots.Points(Settled))])
        {
            LogX = true,
            Rule = (Nominal, "nominal"),
        })
        .GroupBy(_ => result.Metric);

    public override string Methods => MethodsParagraph.Of(result);

    protected override IEnumerable<IEnumerable<object?>> Csv =>
    [
        ["metric", "trueValue", "experiments", "coverage", "lower", "upper", "meanObservations", "idealObservations", "speedUp", "seed"],
        [
            result.Metric, result.TrueValue, result.Experiments, result.Coverage, result.Lower, result.Upper, result.MeanObservations,
            result.IdealObservations, result.SpeedUp, result.Request.Seed,
        ],
    ];

    // Before there have been a few misses, a symmetrical band would reach above 1.
    private IEnumerable<Progress> Settled => result.History.SkipWhile(point => point.Estimate + point.HalfWidth > 1);

    private double Nominal => result.Request.Metrics is [{ Confidence: { } own }] ? own : result.Request.Confidence ?? 0;

    private static string[] If(bool isGiven, params string[] arguments) => isGiven ? arguments : [];

    private string Precision(double half) =>
        result.TrueValue == 0 ? Format.Rounded(half) : Format.Percent(half / Math.Abs(result.TrueValue));

    private string[][] Rows() =>
    [
        ["Coverage", $"{Figures.Fixed(result.Coverage)} (95% interval {Figures.Fixed(result.Lower)} to {Figures.Fixed(result.Upper)})"],
        ["Nominal", $"{Format.Exact(Nominal)} by {result.Request.Method}"],
        ["Not converged", result.Unconverged > 0 ? $"{Format.Count(result.Unconverged)}; those with no interval count as misses" : ""],
        ["Dropped as short", result.Dropped > 0 ? Format.Count(result.Dropped) : ""],
        ["Run length", Format.Count(result.MeanObservations, "observation") + (result.IdealObservations is { } ideal
            ? $", {Format.Rounded(result.MeanObservations / ideal, 3)} times the ideal {Format.Count(ideal)}"
            : "")],
        ["Final precision", result.MeanHalfWidth is { } half ? $"±{Precision(half)}" : ""],
        ["Replications", Format.Rounded(result.MeanReplications, 3)],
        ["Warm-up", $"{Format.Count(result.MeanWarmup, "observation")} in each replication"],
        ["Checkpoints sent", Format.Count(result.MeanCheckpoints)],
        ["Speed-up", result is { SpeedUp: { } speedUp, AmdahlBound: { } bound }
            ? $"{Format.Rounded(speedUp, 3)}, beside a truncated Amdahl bound of {Format.Rounded(bound, 3)}"
            : ""],
    ];
}
