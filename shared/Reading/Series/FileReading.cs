using System.Globalization;
using System.Runtime.CompilerServices;

namespace Halfwidth.Reading;

/// <summary>Deals the rows of one file out to the columns and replications of a recording.</summary>
internal sealed class FileReading(Rows rows, Recording recording, DataOptions options, Remarks remarks)
{
    private const double Largest = Simulation.ObservationLimits.Largest;
    private const int RowsBetweenChecks = 1 << 16;

    private readonly List<(Column? Column, bool IsHeld)> columns = [];
    private int? replicationColumn;
    private int? timeColumn;
    private int? suspectColumn;
    private byte[] suspectValue = [];
    private long suspectChanges = -1;
    private long count;
    private bool isWeighted;

    public void Read(CancellationToken cancellation)
    {
        var replications = new NameIndex(_ => recording.AddReplication());
        var only = options.ReplicationColumn is null ? recording.AddReplication() : -1;
        for (; rows.Next(); count++)
        {
            if (columns.Count < rows.Headings.Count)
            {
                MeetColumns();
            }

            isWeighted |= rows.Weight is not null;
            Deal(replicationColumn is { } key ? replications[rows.TextOf(Needed(key, "replication"))] : only);
            if (count % RowsBetweenChecks == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }

        End();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(int replication)
    {
        var time = timeColumn is { } clock ? TimeOf(Needed(clock, "time")) : 0;
        foreach (ref readonly var cell in rows.Cells)
        {
            if (columns[cell.Column] is not ({ } column, var isHeld))
            {
                continue;
            }

            var isNumber = cell.Kind == CellKind.Number && Math.Abs(cell.Value) <= Largest;
            if (!isNumber && (cell.Kind != CellKind.Empty || !options.ColumnsAreReplications))
            {
                column.Missing.Add(rows.LineNumber, rows.TextOf(cell));
            }

            if (isHeld && !column.Hold(replication, time, isNumber ? cell.Value : null, options))
            {
                throw Refusal("the time goes back. If replications follow one another, name their column with --replication-column");
            }

            if (!isHeld && isNumber && !(time < options.StartTime || time > options.EndTime))
            {
                column.Add(
                    replication,
                    cell.Value,
                    rows.Weight is not (< 0 or > Largest) ? rows.Weight : throw Refusal("the weight is not between 0 and 1e90"));
            }
        }

        if (suspectColumn is { } suspect && rows.TextOf(rows.CellOf(suspect)) is var value && !value.SequenceEqual(suspectValue))
        {
            (suspectValue, suspectChanges) = (value.ToArray(), suspectChanges + 1);
        }
    }

    private void MeetColumns()
    {
        (replicationColumn, timeColumn) = (Find(options.ReplicationColumn), Find(options.TimeColumn) ?? rows.Clock);
        if (timeColumn is null && (options.StartTime ?? options.EndTime) is not null)
        {
            throw new RequestException("--start-time and --end-time need a --time-column.");
        }

        foreach (var (index, heading) in rows.Headings.Index().Skip(columns.Count))
        {
            var column = index == replicationColumn || index == timeColumn ? null : recording.ColumnFor(rows.Headings, index);
            column?.WarmupRows = recording.FindsWarmup ? rows.WarmupRows : 0;
            columns.Add((column, heading.IsHeld || options.TimeColumn is not null));
            suspectColumn ??= replicationColumn is null && column is { Shape.IsNamedForReplications: true } && rows is not ReportRows ? index : null;
        }
    }

    private int? Find(string? typed) =>
        typed is null ? null
        : ColumnNames.Find(rows.Headings, typed) is [var first, ..] ? first
        : throw ColumnNames.Unknown(rows.Headings, typed);

    private Cell Needed(int column, string what) =>
        rows.CellOf(column) is { Kind: CellKind.Number or CellKind.Text, Length: > 0 } cell
            ? cell
            : throw Refusal($"the {what} is missing");

    /// <summary>A date counts in seconds.</summary>
    private double TimeOf(Cell cell) =>
        cell.Kind == CellKind.Number && Math.Abs(cell.Value) <= Largest ? cell.Value
        : TextFile.Decode(rows.TextOf(cell)) is [_, _, _, _, '-', ..] and var text
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
            ? (date - DateTimeOffset.UnixEpoch).TotalSeconds
        : throw Refusal(
            $"the time {Words.Quote(TextFile.Decode(rows.TextOf(cell)))} is not a number or a date such as 2026-01-31 12:00:00");

    private RequestException Refusal(string cause) => new($"On line {Words.Count(rows.LineNumber)} {cause}.");

    private void End()
    {
        if (count == 0)
        {
            throw new RequestException("It holds no numbers.");
        }

        recording.MakeSureOfMetrics(rows.Headings);
        if (isWeighted)
        {
            remarks.Note("weights", "a second number after a name was taken for a weight. To read the file as a table, give --separator.");
        }

        if (rows.Skipped.Count > 0)
        {
            remarks.Note("skipped-lines", $"skipped {Words.Count(rows.Skipped.Count, "line")} with no row of data, {rows.Skipped}.");
        }

        foreach (var column in columns.Select(one => one.Column).OfType<Column>().Distinct())
        {
            var missing = column.Missing;
            column.EndFile(options);
            if (missing.Count > 0 && recording.HeedsGapsIn(column))
            {
                remarks.Note(
                    "missing-values",
                    $"{Words.Printable(column.Heading.Name)} lacks a finite number in {Words.Count(missing.Count, "row")} of "
                        + $"{Words.Count(count)}, {missing}. "
                    + "Figures from the other rows are biased if, say, the longest waits are the ones missing.",
                    recording.MetricOf(column));
            }
        }

        if (suspectChanges > 0 && suspectColumn is { } suspect)
        {
            recording.SuspectStacking(
                rows.Headings[suspect].Name,
                isOneRowEach: suspectChanges == count - 1 && !columns[suspect].Column!.Shape.Repeats);
        }
    }
}
