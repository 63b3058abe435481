namespace Halfwidth.Reading;

/// <summary>Decides which columns are metrics, and says where the naive reading of one would be wrong.</summary>
internal static class ColumnAdvice
{
    public const string OptionsThatMayHelp = "--separator, --decimal-mark or --pattern may help.";

    private const int MostListed = 12;

    /// <summary>Why a column is no metric, or null if it is one.</summary>
    public static string? WhyLeftOut(Column column, bool isAnyAsked, bool isAlone) => column switch
    {
        { Asked: not null } => null,
        _ when isAnyAsked => "not asked for",
        { Heading.LeftOutAs: { } reason } => reason,
        { Count: 0 } => "no numbers",
        _ => isAlone ? null : column.Shape.Flaw ?? column.LeftOutAs,
    };

    /// <summary>Adds the warnings about columns. True if it finds that replications are stacked with nothing to tell them apart.</summary>
    public static bool Give(Recording recording, List<Column> metrics)
    {
        var (options, request, remarks) = (recording.Options, recording.Request, recording.Remarks);
        var others = recording.Columns.Except(metrics).Where(column => !column.Heading.IsAdded).ToList();
        var reasons = others
            .GroupBy(column => WhyLeftOut(column, isAnyAsked: false, isAlone: false))
            .Select(alike => $"{Names(alike)} ({alike.Key})");
        if (metrics.Count == 0)
        {
            throw new RequestException(
                $"No column looks like observations: {string.Join("; ", reasons)}. The first row is {Format.Quote(recording.FirstRow)}. "
                    + $"Choose a column with --metric. If the row is split wrongly, {OptionsThatMayHelp}");
        }

        if (others.Count > 0 && request.Metrics.Count == 0)
        {
            remarks.Add("columns-left-out", $"Left out {string.Join("; ", reasons)}. To analyse one, name it with --metric.");
        }

        foreach (var column in metrics.Where(column => column.Shape.Flaw is not null))
        {
            var remedy = column.Shape.IsRunningMean
                ? "Its last value is the mean; for an interval, record the single observations."
                : "Record the observations themselves.";
            remarks.Add(
                "not-observations",
                $"{Names([column])} looks like {column.Shape.Flaw}, so no interval is given. {remedy}",
                column.Heading.Name);
        }

        var clock = others.Find(column => column is { Shape: { IsClock: true, IsIndex: false, IsNamedForTime: true }, Heading.LeftOutAs: null });
        if (options.TimeColumn is null && clock is not null)
        {
            remarks.Add("clock", $"{Names([clock])} looks like a clock. If each value is held until the next row, as a queue's length is, "
                + $"the mean of the rows is not the mean over time: add --time-column {Format.Quote(clock.Heading.Name)}.");
        }

        if (!options.ColumnsAreReplications && metrics.Count > 1 && metrics.TrueForAll(column => column.Shape.IsNamedForOneReplication))
        {
            remarks.Add(
                "columns-are-replications",
                "The columns seem to be replications of one metric. To pool them, add --columns-are-replications.");
        }

        var restarting = others.Find(column => column.Shape.Restarts);
        if (restarting is not null)
        {
            remarks.Add(
                "stacked-replications",
                $"{Names([restarting])} starts again and again, which suggests that replications follow one another. "
                    + "Read as one series, all but the first keep their warm-up. Use --replication-column, or a file for each.");
        }

        return restarting is not null;
    }

    private static string Names(IEnumerable<Column> columns) =>
        Format.List(
            columns.Take(MostListed).Select(column => column.Heading.Name).Concat(columns.Skip(MostListed).Take(1).Select(_ => "more")),
            "and");
}
