using System.Text;
using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>A trial as text: the output beside what was read, and what to run next.</summary>
internal static class TrialReport
{
    private const int WidestOutput = 64;
    private const int MostValuesShown = 6;

    public static string Text(TrialResult trial)
    {
        var text = new StringBuilder();
        foreach (var source in trial.Executions[0].Lines.GroupBy(line => line.File))
        {
            var title = $"{Format.Printable(source.Key ?? "Output")} with the seed {trial.Executions[0].Seed}";
            text.Append(new Table(["Line", title, "Read as"], [.. Rows([.. source])]).ToText()).Append('\n');
        }

        if (trial.Metrics.Count > 0)
        {
            string[] header = ["Metric", "Values", .. trial.Executions.Select(one => $"Seed {one.Seed}"), "Note"];
            text.Append(new Table(header, [.. trial.Metrics.Select(Row)]).ToText()).Append('\n');
        }

        text.Append(trial.SeedHasEffect switch
        {
            true when trial.Warnings.Any(warning => warning.Code == "no-seed") => "The two executions differ.\n",
            true => "The seed has an effect: the two executions differ.\n",
            false => "The seed has no effect that two executions show.\n",
            null => "",
        });
        text.Append(Timing(trial)).Append("\n\n");
        foreach (var warning in trial.Warnings)
        {
            text.Append(warning.Message).Append("\n\n");
        }

        return text.Append(trial.IsReady ? "Next: " : "Then try again: ").Append(trial.Command).Append('\n').ToString();
    }

    private static string Timing(TrialResult trial)
    {
        var time = Format.Duration(trial.Executions.Average(one => one.Seconds));
        return !trial.Executions.All(one => one.Ended) ? $"It had not ended after {time}, and was stopped."
            : trial.AreExperiments ? $"An execution takes about {time}, and is taken as a whole experiment."
            : $"An execution takes about {time}.";
    }

    private static IEnumerable<string[]> Rows(List<TrialLine> lines)
    {
        foreach (var (i, line) in lines.Index())
        {
            if (i > 0 && line.Number > lines[i - 1].Number + 1)
            {
                yield return ["…", "", ""];
            }

            var output = Format.Printable(line.Text.TrimEnd());
            var values = line.Read.Take(MostValuesShown).Select(Describe).Concat(line.Read.Count > MostValuesShown ? ["…"] : []);
            var read = line.Read.Count > 0 ? string.Join("; ", values) : output.Length > 0 ? Figures.Unknown : "";
            yield return [Format.Exact(line.Number), output.Length > WidestOutput ? output[..(WidestOutput - 1)] + "…" : output, read];
        }
    }

    private static string Describe(TrialValue read) => Format.Printable(
        $"{read.Name} = {Number(read.Value)}{(read.Unit is null ? "" : $" {read.Unit}")}{(read.Weight is null ? "" : $", with the weight {Number(read.Weight)}")}");

    private static string[] Row(TrialMetric metric)
    {
        var note = metric switch
        {
            { LeftOutAs: { } reason } => $"left out: {reason}",
            { IsCurve: true } => "a curve, of which the mean is shown",
            { Count: > 1 } => "their mean is shown",
            _ => "",
        };
        var name = Format.Printable(metric.Unit is null ? metric.Name : $"{metric.Name} ({metric.Unit})");
        return [name, Format.Count(metric.Count), .. metric.Values.Select(Number), note];
    }

    private static string Number(double? value) => value switch
    {
        null => "missing",
        { } number => double.IsInteger(number) ? Format.Exact(number) : Format.Rounded(number, 6),
    };
}
