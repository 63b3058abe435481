using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

internal class RunReport : Report
{
    internal static readonly (string Name, Func<RunResult, MetricResult, object?> Get)[] Columns =
    [
        ("metric", (_, metric) => metric.Name),
        ("statistic", (_, metric) => metric.Statistic),
        ("status", (_, metric) => Figures.Word(metric.Status)),
        ("estimate", (_, metric) => metric.Estimate),
        ("halfWidth", (_, metric) => metric.HalfWidth),
        ("lower", (_, metric) => metric.Lower),
        ("upper", (_, metric) => metric.Upper),
        ("confidence", (_, metric) => metric.Confidence),
        ("observations", (_, metric) => metric.Observations),
        ("discarded", (_, metric) => metric.Discarded),
        ("replications", (_, metric) => metric.Replications),
        ("seed", (run, _) => run.Request.Seed),
        ("level", (_, metric) => metric.Quantile ?? metric.Exceeds),
        ("scenario", (_, metric) => metric.Group is { } group ? RecordedGroup.Label(group) : metric.Comparison?.Scenario),
        ("verdict", (_, metric) => metric.Comparison is { } comparison ? Figures.Word(comparison.Verdict) : metric.Threshold?.IsMet),
        ("warnings", (run, metric) =>
            string.Join(' ', run.Warnings.Where(w => w.Concerns(metric.Name)).Select(w => w.Code))),
    ];

    protected RunReport(RunResult result)
        : base(result) => Result = result;

    public override string Title => Result.Request.Name ?? Subject(Result);

    public override string Headline =>
        $"{Subject(Result)}: {Figures.Word(Result.Status)} after {Format.Count(Result.TotalObservations, "observation")} "
        + $"in {Format.Count(Replications, "replication")}, {Format.Duration(Result.ElapsedSeconds)}"
        + (Result.SecondsLeft is { } left ? $", about {Format.Duration(left)} left" : "");

    public override Table Table => Table.Of(
        [.. GroupColumns.Select(Format.Printable), "Metric", "Estimate", "Interval", "Confidence", "Precision", "Observations", "Warm-up", "Status"],
        Result.Metrics,
        metric =>
        [
            .. GroupColumns.Select(column => Format.Printable(metric.Group!.GetValueOrDefault(column, ""))),
            Figures.Label(metric),
            Figures.Estimate(metric),
            Figures.Interval(metric),
            Format.Percent(metric.Confidence, 6),
            Figures.Precision(metric),
            Format.Count(metric.Observations),
            metric.Transient is { } transient ? $"until observation {Format.Count(transient)}" : Format.Count(metric.Discarded),
            Figures.Status(metric),
        ]);

    public override Table Curves => CurveTable.Of([Result], []);

    /// <summary>What a terminal shows while the run goes on.</summary>
    public virtual Table Progress => Table.Of(
        ["Metric", "Estimate", "Precision", "Time left"],
        Result.Metrics.Concat(
            Result.Curves.Select(curve => curve.AtPeak with { Name = $"{curve.Name} {CurvePlots.Sparkline(curve, [curve])}" })),
        metric => [Figures.Label(metric), Figures.Estimate(metric), Figures.Precision(metric), Figures.TimeLeft(metric, Result)]);

    public override IEnumerable<string> Conclusions => Verdicts.Of(Result).Append(Result.NotRuledOut).OfType<string>();

    public override IEnumerable<string> Messages =>
        Result.Warnings.Select(warning => warning.Message).Append(Result.Error).Prepend(Result.Waiting).OfType<string>();

    public override string Command => Result switch
    {
        { Source: { } source } =>
            ReproduceCommand.Of("analyse", Result.PinnedRequest with { Metrics = [] }, [.. source.Options, .. source.Files]),
        { Request.Parallel: { Count: null } } when new RunPlan(Result.Request).DependsOnTiming =>
            "halfwidth replay result.json  # save the JSON first: which replications ran depended on timing",
        _ => ReproduceCommand.Of(Result.Request.Vary.Count > 0 ? "compare" : "run", Result.PinnedRequest, []),
    };

    public override IEnumerable<IGrouping<string, Plot>> Plots => RunPlots.Of(Result).GroupBy(one => one.Heading, one => one.Plot);

    public override string Methods => MethodsParagraph.Of(Result, Replications);

    protected RunResult Result { get; }

    protected override IEnumerable<IEnumerable<object?>> Csv =>
        Result
            .Metrics.Concat(CurveTable.Points(Result)).Select(metric => Columns.Select(column => column.Get(Result, metric)))
            .Prepend(Columns.Select(column => column.Name));

    private IEnumerable<string> GroupColumns => Result.Metrics is [{ Group: { } group }, ..] ? group.Keys : [];

    // A server leaves a long list of replications out of its progress.
    private int Replications =>
        Result.Metrics.Select(metric => metric.Replications)
            .Concat(Result.Curves.Select(curve => curve.Replications))
            .Append(Result.Replications.Count)
            .Max();

    public static RunReport Of(RunResult run) => run.Request.Objective is null ? new RunReport(run) : new RaceReport(run);

    public static string Subject(RunResult run) => run.Source?.Files switch
    {
        null => Subject(run.Request),
        ["-"] => "standard input",
        [var only] => Format.Printable(only),
        var files => Format.Count(files.Count, "file"),
    };

    /// <summary>The model with its inputs.</summary>
    public static string Subject(RunRequest request)
    {
        var inputs = string.Join(", ", ReproduceCommand.FixedInputs(request));
        var name = request.Model ?? string.Join(' ', request.Program?.TakeWhile(word => !word.StartsWith('-')).Take(2) ?? []);
        return Format.Printable(inputs.Length > 0 ? $"{name} ({inputs})" : name);
    }
}
