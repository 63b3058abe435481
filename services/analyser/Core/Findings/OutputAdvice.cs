using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Says what a model gave that was not used, and what it was asked for and did not give.</summary>
internal static class OutputAdvice
{
    private const int MostNames = 20;

    public static Warning NeverObserved(Statistic statistic, IReadOnlyList<Checkpoint> checkpoints)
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
                : $" The names seen are {Format.List(seen.Take(MostNames), "and")}.{Spelling.Suggest(statistic.Metric, seen)}";
        return new(
            "never-observed", $"{Format.Printable(statistic.Label)}: was asked for but has never been observed.{others}", statistic.Metric);
    }

    public static IEnumerable<Warning> Unused(MetricSelection selection, IReadOnlyList<Checkpoint> checkpoints)
    {
        if (checkpoints.FirstOrDefault(checkpoint => checkpoint.Unused?.FirstLine is not null) is { } first)
        {
            var lines = Format.Count(checkpoints.Sum(checkpoint => checkpoint.Unused?.Lines ?? 0), "line");
            yield return new(
                "skipped-lines",
                $"Skipped {lines} of output that held no observation. The first was {Format.Quote(first.Unused!.FirstLine!)}.");
        }

        var notes = checkpoints.Select(checkpoint => checkpoint.Unused?.Note).OfType<string>().Distinct();
        foreach (var note in notes.Select(ModelNotes.ToWarning).DistinctBy(warning => warning.Code))
        {
            yield return note;
        }

        if (selection.Strays.Count > 0)
        {
            var reasons = selection.Strays.Take(MostNames).GroupBy(stray => stray.Reason, stray => stray.Name)
                .Select(alike => $"{Format.List(alike, "and")} ({alike.Key})");
            yield return new("stray-names", $"Left out {string.Join("; ", reasons)}. To estimate such a name, ask for it with --metric.");
        }
    }

    /// <summary>The reason to fail a run whose program has given nothing that could be read, if that is so.</summary>
    public static string? NothingRead(IReadOnlyList<Checkpoint> checkpoints) =>
        checkpoints.All(checkpoint => checkpoint.Unused?.Printed is not null)
            ? $"No result could be read from {Format.Count(checkpoints.Count, "execution")} of the program. If its results go to a file, "
                + "name that with --output. If they are in a sentence, give a --pattern. halfwidth try shows what is read. "
                + checkpoints[0].Unused!.Printed
            : null;
}
