using System.Text;
using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>One row for each metric, with every digit.</summary>
public static class CsvReport
{
    private static readonly (string Name, Func<RunResult, MetricResult, object?> Get)[] Columns =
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
        ("warnings", (run, metric) => string.Join(' ', run.Warnings.Where(w => (w.Metric ?? metric.Name) == metric.Name).Select(w => w.Code))),
    ];

    public static string Write(RunResult result)
    {
        var text = new StringBuilder(Row(Columns.Select(column => column.Name)));
        foreach (var metric in result.Metrics)
        {
            text.Append(Row(Columns.Select(column => column.Get(result, metric))));
        }

        return text.ToString();
    }

    public static string Row(IEnumerable<object?> cells) => string.Join(',', cells.Select(Cell)) + "\n";

    private static string Cell(object? value)
    {
        if (value is not string text)
        {
            return value is null ? "" : Words.Exact(value);
        }

        // A spreadsheet would take such text for a formula.
        text = Words.Printable(text);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
