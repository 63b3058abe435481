using System.Text;
using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

public static class TextReport
{
    public static string Write(RunResult result, bool withWarnings)
    {
        var text = new StringBuilder(Headline(result)).Append("\n\n");
        if (result.Metrics.Count > 0)
        {
            text.Append(Metrics(result.Metrics).ToText()).Append('\n');
        }

        foreach (var message in withWarnings ? Messages(result) : [])
        {
            text.Append(message).Append("\n\n");
        }

        return text.Append("To reproduce: ").Append(ReproduceCommand.Of(result)).Append('\n').ToString();
    }

    public static string Headline(RunResult result) =>
        $"{Subject(result.Request)}: {Figures.Word(result.Status)} after {Words.Count(result.TotalObservations, "observation")} " +
        $"in {Words.Count(ReplicationsOf(result), "replication")}, {Words.Duration(result.ElapsedSeconds)}";

    // A server leaves a long list of replications out of its progress.
    public static int ReplicationsOf(RunResult result) => result.Metrics.Select(metric => metric.Replications).Append(result.Replications.Count).Max();

    /// <summary>The model with its inputs.</summary>
    public static string Subject(RunRequest request)
    {
        var inputs = string.Join(", ", request.Inputs.Select(input => $"{input.Key}={Words.Exact(input.Value)}"));
        return Words.Printable((request.Model ?? string.Join(' ', request.Program?.TakeWhile(word => !word.StartsWith('-')).Take(2) ?? [])) + (inputs.Length > 0 ? $" ({inputs})" : ""));
    }

    public static IEnumerable<string> Messages(RunResult result) =>
        result.Warnings.Select(warning => warning.Message).Append(result.Error).OfType<string>();

    public static Table Metrics(IReadOnlyList<MetricResult> metrics) => new(
        ["Metric", "Estimate", "Interval", "Confidence", "Precision", "Observations", "Warm-up", "Status"],
        [
            .. metrics.Select(metric => (string[])
            [
                Figures.Label(metric),
                Figures.Estimate(metric),
                Figures.Interval(metric),
                Words.Percent(metric.Confidence, 6),
                Figures.Precision(metric),
                Words.Count(metric.Observations),
                Words.Count(metric.Discarded),
                metric.Status == MetricStatus.Inconclusive ? "provisional" : Figures.Word(metric.Status),
            ]),
        ]);
}
