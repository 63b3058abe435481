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
        new([.. Inputs.Select(Format.Printable), "Metric", "Estimate", "Interval", "Observations", "Status"], [.. Rows(TextRow)]);

    public override IEnumerable<string> Messages => result.Points
        .SelectMany(point => new RunReport(point).Messages, (point, message) => (Point: point, Message: message))
        .GroupBy(said => said.Message, said => Format.Printable(Scenarios.Label(result.Request, said.Point.Request)))
        .SelectMany(labels => labels.Count() > 1 && labels.Count() == result.Points.Count
            ? [$"Every point: {labels.Key}"]
            : labels.Select(label => $"{label}: {labels.Key}"));

    public override string Command => ReproduceCommand.Of("sweep", result.Request with { Method = PinnedMethod() }, []);

    public override IEnumerable<IGrouping<string, Plot>> Plots => SweepPlots.Of(result).GroupBy(_ => "Estimates and their intervals");

    public override string Methods => MethodsParagraph.Of(result);

    protected override IEnumerable<IEnumerable<object?>> Csv =>
        Rows(CsvRow).Prepend([.. Inputs, .. RunReport.Columns.Select(column => column.Name), "error"]);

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

    private IEnumerable<T> Rows<T>(Func<RunResult, MetricResult?, T> row) =>
        result.Points.SelectMany(point => point.Metrics.DefaultIfEmpty(), row);
}
