using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

internal sealed class SweepReport(SweepResult result) : Report(result)
{
    public override string Title => result.Request.Name ?? $"Sweep of {RunReport.Subject(result.Request)}";

    public override string Headline => $"{RunReport.Subject(result.Request)}: "
        + $"{Words.Count(result.Points.Count(point => point.Status == RunStatus.Converged))} of "
        + $"{Words.Count(result.Points.Count, "point")} converged";

    public override Table Table =>
        new(
            [.. Inputs.Select(Words.Printable), "Metric", "Estimate", "Interval", "Observations", "Status"],
            [
                .. Rows(
                    (point, metric) =>
                        (string[])
                            [
                                .. Inputs.Select(input => Words.Printable(Words.Exact(point.Request.Inputs[input]))),
                                .. metric is null
                                    ? ["", "", "", "", Figures.Word(point.Status)]
                                    : (string[])
                                        [
                                            Figures.Label(metric),
                                            Figures.Estimate(metric),
                                            Figures.Interval(metric),
                                            Words.Count(metric.Observations),
                                            Figures.Status(metric),
                                        ],
                            ]),
            ]);

    public override IEnumerable<string> Messages => result.Points
        .SelectMany(point => new RunReport(point).Messages, (point, message) => (Point: point, Message: message))
        .GroupBy(said => said.Message, said => Words.Printable(Scenarios.Label(result.Request, said.Point.Request)))
        .SelectMany(labels => labels.Count() > 1 && labels.Count() == result.Points.Count
            ? [$"Every point: {labels.Key}"]
            : labels.Select(label => $"{label}: {labels.Key}"));

    public override string Command => ReproduceCommand.Of("sweep", result.Request with { Method = PinnedMethod }, []);

    public override IEnumerable<IGrouping<string, Plot>> Plots => SweepPlots.Of(result).GroupBy(_ => "Estimates and their intervals");

    public override string Methods => MethodsParagraph.Of(result);

    protected override IEnumerable<IEnumerable<object?>> Csv =>
        Rows<IEnumerable<object?>>(
                (point, metric) =>
                    [
                        .. Inputs.Select(input => point.Request.Inputs[input]),
                        .. RunReport.Columns.Select(column =>
                            metric is not null ? column.Get(point, metric)
                            : column.Name == "status" ? Figures.Word(point.Status)
                            : null),
                        point.Error,
                    ])
            .Prepend([.. Inputs, .. RunReport.Columns.Select(column => column.Name), "error"]);

    // A point that has not been assessed has no version yet, and one of a program may have gone on as executions.
    private string? PinnedMethod => result.Request.Method != "auto"
        ? result.Request.Method
        : result.Points.Select(point => point.Rule).FirstOrDefault(rule => rule is not null)
            ?? (result.Points.Any(point => point is { IsFinished: true, Request.Method: "auto" }) ? "auto-1" : Statistics.Method.Default.Rule);

    private IEnumerable<string> Inputs => result.Request.Vary.Select(variation => variation.Input);

    private IEnumerable<T> Rows<T>(Func<RunResult, MetricResult?, T> row) =>
        result.Points.SelectMany(point => point.Metrics.DefaultIfEmpty(), row);
}
