using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Says what a model gave that was not used, and what it was asked for and did not give.</summary>
internal static class OutputAdvice
{
    private const int MostNames = 20;

    public static Warning NeverObserved(Finding finding, IReadOnlyList<Checkpoint> checkpoints)
    {
        string[] seen =
        [
            .. checkpoints
                .SelectMany(checkpoint => checkpoint.Metrics.Where(metric => metric.Summary.Seen > 0).Select(metric => metric.Name)
                    .Concat(checkpoint.Unused?.Names ?? []))
                .Distinct(),
        ];
        var others =
            seen.Length == 0
                ? ""
                : $" The names seen are {Words.List(seen.Take(MostNames), "and")}.{Spelling.Suggest(finding.Statistic.Metric, seen)}";
        return Advice.Warn(finding, "never-observed", $"was asked for but has never been observed.{others}");
    }

    public static IEnumerable<Warning> Unused(RunPlan plan, Roster roster, IReadOnlyList<Checkpoint> checkpoints)
    {
        if (checkpoints.FirstOrDefault(checkpoint => checkpoint.Unused?.FirstLine is not null) is { } first)
        {
            var lines = Words.Count(checkpoints.Sum(checkpoint => checkpoint.Unused?.Lines ?? 0), "line");
            yield return new(
                "skipped-lines",
                $"Skipped {lines} of output that held no observation. The first was {Words.Quote(first.Unused!.FirstLine!)}.");
        }

        if (checkpoints.Select(checkpoint => checkpoint.Unused?.Note).FirstOrDefault(note => note is not null) is { } said)
        {
            yield return new("program-note", $"The program says: {Words.Printable(said)}");
        }

        if (roster.Strays.Count > 0)
        {
            yield return new(
                "stray-names",
                $"Left out {Words.List(roster.Strays.Take(MostNames), "and")}, which appeared only once or twice or repeated the seed. " +
                "To estimate such a name, ask for it with --metric.");
        }

        foreach (var metric in plan.Shape == RunShape.ManyShort ? roster.Names : [])
        {
            var absent = checkpoints.Count(checkpoint => checkpoint.SummaryOf(metric).Count == 0);
            if (absent > 0 && absent < checkpoints.Count)
            {
                yield return new(
                    "sometimes-absent",
                    $"{Words.Printable(metric)}: {Words.Count(absent)} of {Words.Count(checkpoints.Count)} replications gave no value, "
                        + "so this is the mean of the others.",
                    metric);
            }
        }
    }
}
