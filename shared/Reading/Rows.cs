using System.Runtime.CompilerServices;

namespace Halfwidth.Reading;

internal enum CellKind : byte
{
    Number,
    Empty,

    /// <summary>Such as NA, nan or inf.</summary>
    Missing,
    Text,
}

/// <param name="Start">Where its text lies in the line.</param>
internal readonly record struct Cell(int Column, CellKind Kind, double Value, int Start, int Length);

internal sealed record Heading(string Name)
{
    public const string NeverANumber = "no number";

    /// <summary>Why it is no metric unless it is asked for, as in "text".</summary>
    public string? LeftOutAs { get; init; }

    public string? Unit { get; init; }

    /// <summary>Why its values could not be read for certain, and which option would settle that.</summary>
    public string? Doubt { get; init; }

    /// <summary>Its values come on lines such as <c>wait 3.2</c>, or from a pattern, so they are surely meant to be read.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The file says that each value is held until the next.</summary>
    public bool IsHeld { get; init; }

    /// <summary>It is text that takes only a few values.</summary>
    public bool IsGrouping { get; init; }

    /// <summary>Shorter names that it answers to.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];
}

/// <summary>The rows of a file, one at a time. A row need not have a cell for each column.</summary>
internal abstract class Rows(LineReader lines) : IDisposable
{
    private Cell[] cells = new Cell[16];
    private int count;

    /// <summary>Some formats add to these as they are read.</summary>
    public List<Heading> Headings { get; } = [];

    public ReadOnlySpan<Cell> Cells => cells.AsSpan(0, count);

    /// <summary>The line that this row came from.</summary>
    public virtual long LineNumber => lines.Number;

    /// <summary>The values that have been met but not yet given as rows, or were passed over.</summary>
    public virtual long Withheld => 0;

    /// <summary>The weight of this row's values, where the file gives one.</summary>
    public double? Weight { get; protected set; }

    /// <summary>The column of the times, where the format has one.</summary>
    public virtual int? Clock => null;

    /// <summary>The rows at the start that the file itself calls warm-up.</summary>
    public long WarmupRows { get; protected init; }

    /// <summary>Lines that are not blank, comments or data.</summary>
    public Sightings Skipped { get; } = new();

    protected LineReader Lines => lines;

    public virtual bool Next()
    {
        while (lines.Next())
        {
            count = 0;
            if (Read(lines.Line))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An empty cell if the row has none in this column.</summary>
    public Cell CellOf(int column)
    {
        foreach (ref readonly var cell in column < count && cells[column].Column == column ? Cells[column..] : Cells)
        {
            if (cell.Column == column)
            {
                return cell;
            }
        }

        return new(column, CellKind.Empty, 0, 0, 0);
    }

    public virtual ReadOnlySpan<byte> TextOf(in Cell cell) => lines.Line.Slice(cell.Start, cell.Length);

    public void Dispose() => lines.Dispose();

    /// <summary>Adds the cells of a line, or returns false if it is not a row.</summary>
    protected abstract bool Read(ReadOnlySpan<byte> line);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Add(in Cell cell)
    {
        if (count == cells.Length)
        {
            Array.Resize(ref cells, 2 * count);
        }

        cells[count++] = cell;
    }

    protected void Clear() => count = 0;

    protected int AddColumn(Heading heading)
    {
        Headings.Add(heading with { Name = heading.Name[..Math.Min(heading.Name.Length, Limits.NameLength)] });
        return Headings.Count <= Limits.Columns
            ? Headings.Count - 1
            : throw new RequestException(
                $"It has more columns than the limit of {Words.Count(Limits.Columns)}. Put each observation on a line of its own.");
    }

    /// <summary>Counts the line as skipped, unless it says nothing.</summary>
    protected bool Skip()
    {
        if (!LineReader.IsComment(lines.Line) && !Fields.IsRule(lines.Line))
        {
            Skipped.Add(lines.Number, lines.Line);
        }

        return false;
    }
}
