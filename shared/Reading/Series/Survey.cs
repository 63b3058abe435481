namespace Halfwidth.Reading;

/// <summary>What a first look at a file's rows shows of how they must be read.</summary>
internal sealed record Survey
{
    /// <summary>The columns that together say which replication a row belongs to.</summary>
    public IReadOnlyList<string> RunColumns { get; init; } = [];

    /// <summary>The column that shows each row to be a whole replication, if one does.</summary>
    public string? OneRowEachBy { get; init; }

    /// <summary>Its replications have too few values to show a steady state.</summary>
    public bool AreRunsShort { get; init; }

    public DateOrder? DateOrder { get; init; }

    public bool IsClockUnsorted { get; init; }
}

/// <summary>Reads the first rows of a file, and goes on for as long as something that matters is unsettled.</summary>
internal sealed class Surveyor
{
    /// <summary>A clock is slightly out of order if no row is later than one this many rows further on.</summary>
    public const int RowsToSort = 1024;

    private const int UsualRows = 10_000;
    private const int MostCounts = 1_000_000;

    private readonly Rows rows;
    private readonly ReadingOptions options;
    private readonly int[] runColumns;
    private readonly int? timeColumn;
    private readonly RowKey runKey;
    private readonly Dictionary<(int Run, int Column), int> counts = [];
    private readonly List<double> times = [];
    private DateOrder? dateOrder;
    private string? firstDate;
    private string? otherDate;
    private long count;
    private long withRun;
    private int runs;
    private int changes = -1;
    private int longest;

    /// <param name="rows">At its first row.</param>
    public Surveyor(Rows rows, ReadingOptions options)
    {
        (this.rows, this.options, dateOrder) = (rows, options, options.Layout.DateOrder);
        var layout = options.Layout;
        bool NamesRuns(int column) => ColumnShape.NamesReplications(rows.Headings[column].Name)
            && !layout.By.Concat(options.Request.Metrics.Select(metric => metric.Name)).Any(typed => Find(typed) == column);
        runColumns = layout is { ReplicationColumn: null, ColumnsAreReplications: false }
            ? [.. Enumerable.Range(0, rows.Headings.Count).Where(NamesRuns)]
            : [];
        timeColumn = Find(layout.TimeColumn);
        runKey = new(_ => runs++);
    }

    public bool HasQuestions => runColumns.Length > 0 || timeColumn is not null;

    private bool AreRunsInBlocks => changes == runs - 1;

    private bool IsUnsettled => (firstDate is not null && dateOrder is null) || (runColumns.Length > 0 && counts.Count < MostCounts
        && ((longest <= Limits.ShortSeries && !AreRunsInBlocks) || (runs == 1 && options.Request.Method == Statistics.IndependentMethod.Word)));

    /// <exception cref="RequestException">Nothing says in which order its dates are.</exception>
    public Survey Look(bool isOnlyFile, CancellationToken cancellation)
    {
        var (hasMore, lastRun) = (true, -1);
        for (; hasMore && (count < UsualRows || IsUnsettled); count++, hasMore = rows.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            withRun += runColumns is [var named, ..] && rows.Has(named) && rows.Cells.Length > 1 ? 1 : 0;
            var run = runs < Limits.ShortReplications ? runKey.Of(rows, runColumns) : lastRun;
            (changes, lastRun) = (changes + (run == lastRun ? 0 : 1), run);
            CountValues(run);
            NoteTime();
        }

        if (dateOrder is null && otherDate is not null)
        {
            throw new RequestException(
                $"No row shows whether dates such as {Format.Quote(otherDate)} have the day or the month first. "
                    + "Say which with --date-order day-first or --date-order month-first.");
        }

        // A run's name on a line of its own is not in the rows that it would be for.
        var hasRuns = 10 * withRun > 9 * count && (runs > 1 || hasMore || !isOnlyFile);
        var isOneRowEach = hasRuns && runs == count && isOnlyFile && timeColumn is null;
        return new()
        {
            RunColumns = hasRuns && !isOneRowEach ? [.. runColumns.Select(column => rows.Headings[column].Name)] : [],
            OneRowEachBy = isOneRowEach ? rows.Headings[runColumns[0]].Name : null,
            AreRunsShort = hasRuns && runs > 1 ? longest <= Limits.ShortSeries : !isOnlyFile && !hasMore && longest == 1,
            DateOrder = dateOrder,
            IsClockUnsorted = IsSlightlyUnsorted(),
        };
    }

    private int? Find(string? typed) => typed is not null && ColumnNames.Find(rows.Headings, typed) is [var first, ..] ? first : null;

    private void CountValues(int run)
    {
        foreach (var cell in rows.Cells)
        {
            if (cell.Kind == CellKind.Number && cell.Column != rows.Clock && counts.Count < MostCounts)
            {
                longest = Math.Max(longest, counts[(run, cell.Column)] = counts.GetValueOrDefault((run, cell.Column)) + 1);
            }
        }
    }

    private void NoteTime()
    {
        var cell = timeColumn is { } column ? rows.CellOf(column) : Cell.Absent;
        var text = cell.Kind == CellKind.Text ? TextFile.Decode(rows.TextOf(cell)) : "";
        if (dateOrder is null && Dates.InEitherOrder(text, out dateOrder) is { } date)
        {
            firstDate ??= date;
            otherDate ??= date == firstDate ? null : date;
        }

        var isInOrderOfFile = firstDate is null || otherDate is null || dateOrder is not null;
        var time = cell.Kind == CellKind.Number ? cell.Value : Dates.Seconds(text, dateOrder ?? DateOrder.DayFirst);
        if (time is not null && isInOrderOfFile && times.Count < UsualRows)
        {
            times.Add(time.Value);
        }
    }

    // Where replications follow one another the time goes right back, which is refused unless a column names them.
    private bool IsSlightlyUnsorted()
    {
        var (latest, furthestBack) = (double.MinValue, 0.0);
        foreach (var time in times)
        {
            (furthestBack, latest) = (Math.Max(furthestBack, latest - time), Math.Max(latest, time));
        }

        return furthestBack > 0 && furthestBack < (latest - times[0]) / 10;
    }
}
