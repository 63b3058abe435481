using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

internal sealed class SweepReport(SweepResult result) : Report(result)
{
    public override string Title => result.Request.Name ?? $"Sweep of {RunReport.Subject(result.Request)}";

    public override string Headline => $"{RunReport.Subject(result.Request)}: "
        + $"{Format.Count(result.Points.Count(point => point.Status == RunStatus.Converged))} of "
        + $"{Format.Count(result.Points.Count, "point")} converged";

    public override Table Table =>
        new(
            [.. Inputs.Select(Format.Printable), "Metric", "Estimate", "Interval", "Observations", "Status"],
            [.. Rows(TextRow, point => point.Metrics)]);

    public override Table Curves => CurveTable.Of(result.Points, [.. Inputs]);

    public override IEnumerable<string> Messages => result.Points
        .SelectMany(point => RunReport.Of(point).Messages, (point, message) => (Point: point, Message: message))
        .GroupBy(said => said.Message, said => Format.Printable(Scenarios.Label(result.Request, said.Point.Request)))
        .SelectMany(labels => labels.Count() > 1 && labels.Count() == result.Points.Count
            ? [$"Every point: {labels.Key}"]
            : labels.Select(label => $"{label}: {labels.Key}"));

    public override string Command => ReproduceCommand.Of("sweep", result.Request with { Method = PinnedMethod() }, []);

    public override IEnumerable<IGrouping<string, Plot>> Plots =>
        CurvePlots.Of(result.Points.Select(point => ((string?)Scenarios.Label(result.Request, point.Request), point)))
            .GroupBy(_ => "Curves")
            .Concat(SweepPlots.Of(result).GroupBy(_ => "Estimates and their intervals"));

    public override string Methods => MethodsParagraph.Of(result);

    protected override IEnumerable<IEnumerable<object?>> Csv =>
        Rows(CsvRow, point => point.Metrics.Concat(CurveTable.Points(point)))
            .Prepend([.. Inputs, .. RunReport.Columns.Select(column => column.Name), "error"]);

    private IEnumerable<string> Inputs => result.Request.Vary.Select(variation => variation.Input);

    /// <summary>A point of a program may have gone on as executions, and then says nothing of the version of auto.</summary>
    private string? PinnedMethod() =>
        result.Points.FirstOrDefault(point => point.Request.Method == "auto")?.PinnedRequest.Method ?? new RunPlan(result.Request).Method.Rule;

    private string[] TextRow(RunResult point, MetricResult? metric)
    {
        var inputs = Inputs.Select(input => Format.Printable(Format.Exact(point.Request.Inputs[input])));
        return metric is null
            ? [.. inputs, "", "", "", "", Figures.Word(point.Status)]
            : [.. inputs, Figures.Label(metric), Figures.Estimate(metric), Figures.Interval(metric), Format.Count(metric.Observations), Figures.Status(metric)];
    }

    private IEnumerable<object?> CsvRow(RunResult point, MetricResult? metric)
    {
        var cells = metric is null
            ? RunReport.Columns.Select(column => column.Name == "status" ? Figures.Word(point.Status) : null)
            : RunReport.Columns.Select(column => column.Get(point, metric));
        return [.. Inputs.Select(input => point.Request.Inputs[input]), .. cells, point.Error];
    }

    private IEnumerable<T> Rows<T>(Func<RunResult, MetricResult?, T> row, Func<RunResult, IEnumerable<MetricResult>> estimates) =>
        result.Points.SelectMany(point => point.Curves.Count > 0 ? estimates(point) : estimates(point).DefaultIfEmpty(), row);
}
