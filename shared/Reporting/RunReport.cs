using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

internal sealed class RunReport(RunResult result) : Report(result)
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

    public override string Title => result.Request.Name ?? Subject(result);

    public override string Headline =>
        $"{Subject(result)}: {Figures.Word(result.Status)} after {Format.Count(result.TotalObservations, "observation")} "
        + $"in {Format.Count(Replications, "replication")}, {Format.Duration(result.ElapsedSeconds)}"
        + (result.SecondsLeft is { } left ? $", about {Format.Duration(left)} left" : "");

    public override Table Table => Table.Of(
        [.. GroupColumns.Select(Format.Printable), "Metric", "Estimate", "Interval", "Confidence", "Precision", "Observations", "Warm-up", "Status"],
        result.Metrics,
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

    public override IEnumerable<string> Conclusions => Verdicts.Of(result).Append(result.NotRuledOut).OfType<string>();

    public override IEnumerable<string> Messages =>
        result.Warnings.Select(warning => warning.Message).Append(result.Error).Prepend(result.Waiting).OfType<string>();

    public override string Command => result switch
    {
        { Source: { } source } => ReproduceCommand.Of("analyse", result.PinnedRequest with { Metrics = [] }, [.. source.Options, .. source.Files]),
        { Request.Parallel: { Count: null } } when new RunPlan(result.Request).DependsOnTiming =>
            "halfwidth replay result.json  # save the JSON first: which replications ran depended on timing",
        _ => ReproduceCommand.Of(result.Request.Vary.Count > 0 ? "compare" : "run", result.PinnedRequest, []),
    };

    public override IEnumerable<IGrouping<string, Plot>> Plots => RunPlots.Of(result).GroupBy(one => one.Heading, one => one.Plot);

    public override string Methods => MethodsParagraph.Of(result, Replications);

    protected override IEnumerable<IEnumerable<object?>> Csv =>
        result
            .Metrics.Select(metric => Columns.Select(column => column.Get(result, metric)))
            .Prepend(Columns.Select(column => column.Name));

    private IEnumerable<string> GroupColumns => result.Metrics is [{ Group: { } group }, ..] ? group.Keys : [];

    // A server leaves a long list of replications out of its progress.
    private int Replications => result.Metrics.Select(metric => metric.Replications).Append(result.Replications.Count).Max();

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
