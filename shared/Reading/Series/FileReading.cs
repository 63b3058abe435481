using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Halfwidth.Simulation;

namespace Halfwidth.Reading;

/// <summary>Where the cells of one of a file's columns go.</summary>
/// <param name="Column">Null if they say when, or to which replication, the row belongs.</param>
/// <param name="Holding">Null unless they are weighted by time.</param>
/// <param name="IsSeriesOfItsOwn">The file has no rows in which it stands beside the other columns.</param>
internal readonly record struct Destination(Column? Column, TimeWeighting? Holding, bool IsSeriesOfItsOwn);

/// <summary>Deals the rows of one file out to the columns and replications of a recording.</summary>
internal sealed class FileReading
{
    private const int RowsBetweenChecks = 1 << 16;

    private readonly Rows rows;
    private readonly Recording recording;
    private readonly DataOptions options;
    private readonly Survey survey;
    private readonly FileWarnings remarks;
    private readonly List<Destination> columns = [];
    private readonly string[] byNames;
    private readonly string[] keyNames;
    private readonly RowKey replications;
    private readonly ProblemTally unplaced = new();
    private int[] keyColumns = [];
    private int[] neededColumns = [];
    private int? timeColumn;
    private int? weightColumn;
    private string? unknownColumn;
    private string? firstRow;
    private long count;
    private int runs;
    private bool isWeighted;
    private bool hasMetColumns;

    public FileReading(Rows rows, Recording recording, Survey survey, ReadingOptions reading)
    {
        (this.rows, this.recording, this.survey, options, remarks) = (rows, recording, survey, reading.Layout, reading.Remarks);
        byNames = options.PoolsGroups ? [] : [.. options.By];
        keyNames = [.. byNames, .. options.ReplicationColumn is { } named ? [named] : survey.RunColumns];
        replications = new(values =>
        {
            runs++;
            var name = values.Length > byNames.Length ? string.Join(' ', values[byNames.Length..]) : remarks.File;
            return recording.AddReplication(name, [.. keyColumns.Zip(values, (column, value) => (rows.Headings[column].Name, value)).Take(byNames.Length)]);
        });
    }

    /// <param name="hasRow">The rows are at their first, unless there is none.</param>
    public void Read(bool hasRow, CancellationToken cancellation)
    {
        var only = keyNames is [] && hasRow ? recording.AddReplication(remarks.File, []) : -1;
        firstRow = hasRow ? string.Join(' ', rows.Cells.ToArray().Select(cell => TextFile.Decode(rows.TextOf(cell)))) : null;
        for (; hasRow; hasRow = rows.Next())
        {
            if (!hasMetColumns || columns.Count < rows.Headings.Count)
            {
                MeetColumns();
            }

            if (unknownColumn is not null || (neededColumns.Length > 0 && !Array.TrueForAll(neededColumns, rows.Has)))
            {
                PassOver();
                continue;
            }

            Deal(only >= 0 ? only : ReplicationOfRow());
            if (count++ % RowsBetweenChecks == 0)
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
        var weight = weightColumn is not null || rows.Weight is not null ? WeightOfRow() : null;
        var isInWindow = !(time < options.StartTime || time > options.EndTime);
        var destinations = CollectionsMarshal.AsSpan(columns);
        foreach (ref readonly var cell in rows.Cells)
        {
            ref readonly var destination = ref destinations[cell.Column];
            if (destination.Column is not { } column)
            {
                continue;
            }

            var isNumber = cell.Kind == CellKind.Number && ObservationLimits.IsUsable(cell.Value);
            if (!isNumber || destination.Holding is not null)
            {
                DealGapOrHeld(destination, cell, isNumber, replication, time);
            }
            else if (isInWindow)
            {
                column.Add(replication, cell.Value, weight);
            }
        }

        recording.WatchOf(replication)?.Add(rows, replication, columns);
    }

    private void DealGapOrHeld(in Destination destination, in Cell cell, bool isNumber, int replication, double time)
    {
        var column = destination.Column!;
        if (!isNumber && (cell.Kind != CellKind.Empty || !options.ColumnsAreReplications))
        {
            column.Missing.Add(rows.LineNumber, rows.TextOf(cell));
            column.WithGaps.Add(replication);
        }

        if (destination.Holding is { } holding && !column.Hold(replication, time, isNumber ? cell.Value : null, holding))
        {
            throw Refusal("the time goes back. If replications follow one another, name their column with --replication-column");
        }
    }

    private int ReplicationOfRow()
    {
        if (options.ReplicationColumn is not null)
        {
            Needed(keyColumns[^1], "replication");
        }

        return replications.Of(rows, keyColumns);
    }

    private double? WeightOfRow()
    {
        isWeighted |= weightColumn is null;
        var weight = rows.Weight;
        if (weightColumn is { } column)
        {
            weight = Needed(column, "weight") is { Kind: CellKind.Number } cell ? cell.Value : null;
        }

        return weight is >= 0 and <= ObservationLimits.Largest ? weight : throw Refusal("the weight is not a number between 0 and 1e90");
    }

    /// <summary>A row of another table, or of another kind, may lack a column that an option names.</summary>
    private void PassOver()
    {
        unplaced.Add(rows.LineNumber, rows.Cells is [var cell, ..] ? rows.TextOf(cell) : default);
        if (unknownColumn is not null && unplaced.Count > RowsBetweenChecks)
        {
            throw ColumnNames.Unknown(rows.Headings, unknownColumn);
        }
    }

    private void MeetColumns()
    {
        (unknownColumn, hasMetColumns) = (null, true);
        (keyColumns, weightColumn) = ([.. keyNames.Select(Find).OfType<int>()], Find(options.WeightColumn));
        timeColumn = Find(options.TimeColumn) ?? rows.Clock;
        neededColumns = [.. keyColumns, .. new[] { timeColumn, weightColumn }.OfType<int>()];
        if (options.TimeColumn is null && timeColumn is null && (options.StartTime ?? options.EndTime) is not null)
        {
            throw new RequestException("--start-time and --end-time need a --time-column.");
        }

        foreach (var (index, heading) in rows.Headings.Index().Skip(columns.Count))
        {
            var column = neededColumns.Contains(index) ? null : recording.ColumnFor(rows.Headings, index);
            column?.WarmupRows = recording.FindsWarmup ? rows.WarmupRows : 0;
            var interpolation = heading.Interpolation == Interpolation.None && options.TimeColumn is not null
                ? Interpolation.SampleHold
                : heading.Interpolation;
            var holding = new TimeWeighting(interpolation, options.StartTime, options.EndTime, survey.IsClockUnsorted ? Surveyor.RowsToSort : 0);
            columns.Add(new(column, interpolation == Interpolation.None ? null : holding, heading.IsPlain || (rows.Clock is not null && !heading.IsAdded)));
        }
    }

    private int? Find(string? typed)
    {
        int? found = typed is not null && ColumnNames.Find(rows.Headings, typed) is [var first, ..] ? first : null;
        unknownColumn ??= found is null ? typed : null;
        return found;
    }

    private Cell Needed(int column, string what) => rows.CellOf(column) switch
    {
        { Kind: CellKind.Number } cell => cell,
        { Kind: CellKind.Text, Length: > 0 } cell => cell,
        _ => throw Refusal($"the {what} is missing"),
    };

    /// <summary>A date counts in seconds.</summary>
    private double TimeOf(Cell cell)
    {
        if (cell.Kind == CellKind.Number && ObservationLimits.IsUsable(cell.Value))
        {
            return cell.Value;
        }

        var text = TextFile.Decode(rows.TextOf(cell));
        return Dates.Seconds(text, survey.DateOrder ?? DateOrder.DayFirst) ?? throw Refusal(
            $"the time {Format.Quote(text)} is not a number, or a date such as 2026-01-31 12:00:00 with day and month in the order of "
                + "the other rows. Check --time-column and --date-order");
    }

    private RequestException Refusal(string cause) => new($"On line {Format.Count(rows.LineNumber)} {cause}.");

    private void End()
    {
        if (unknownColumn is not null)
        {
            throw ColumnNames.Unknown(rows.Headings, unknownColumn);
        }

        if (count == 0)
        {
            throw new RequestException(rows.NotUnderstood.Count + unplaced.Count == 0
                ? "It holds no numbers."
                : $"No line was understood as a row of data, {(unplaced.Count > 0 ? unplaced : rows.NotUnderstood)}. {ColumnAdvice.OptionsThatMayHelp}");
        }

        recording.EndFile(rows.Headings, firstRow!);
        Remark();
        foreach (var (index, column) in columns.Select(one => one.Column).Index().DistinctBy(one => one.Item))
        {
            var missing = column?.Missing;
            column?.EndFile(rows.Headings[index]);
            if (missing?.Count > 0)
            {
                recording.NoteGaps(column!, $"lacks a finite number in {Format.Count(missing.Count, "row")} of {Format.Count(count)}, {missing}.");
            }
        }
    }

    private void Remark()
    {
        if (isWeighted)
        {
            remarks.Note("weights", "a second number after a name was taken for a weight. To read the file as a table, give --separator.");
        }

        if (rows.Skipped.Count > 0)
        {
            remarks.Note("skipped-lines", $"skipped {Format.Count(rows.Skipped.Count, "line")} with no row of data, {rows.Skipped}.");
        }

        if (unplaced.Count > 0)
        {
            remarks.Note("skipped-lines", $"skipped {Format.Count(unplaced.Count, "row")} without the columns that say where a row belongs, {unplaced}.");
        }

        if (survey.RunColumns.Count > 0 && runs > 1)
        {
            remarks.Note(
                "stacked-replications",
                $"its rows were split into {Format.Count(runs)} replications by {Format.List(survey.RunColumns.Select(Format.Quote), "and")}. "
                    + "--replication-column names another column.");
        }
    }
}
