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
internal readonly record struct Cell(int Column, CellKind Kind, double Value, int Start, int Length)
{
    public static Cell Absent => new(-1, CellKind.Empty, 0, 0, 0);
}

/// <summary>The rows of a file, one at a time. A row need not have a cell for each column.</summary>
internal abstract class Rows : IDisposable
{
    private Cell[] cells = new Cell[16];
    private int count;
    private int points;

    /// <summary>Some formats add to these as they are read.</summary>
    public List<Heading> Headings { get; } = [];

    public ReadOnlySpan<Cell> Cells => cells.AsSpan(0, count);

    /// <summary>The line that this row came from.</summary>
    public abstract long LineNumber { get; }

    /// <summary>The values that have been met but not yet given as rows, or were passed over.</summary>
    public virtual long Withheld => 0;

    /// <summary>The weight of this row's values, where the file gives one.</summary>
    public double? Weight { get; protected set; }

    /// <summary>The time in the heading that this row stands under, such as "Day 3".</summary>
    public (string Axis, double Value)? Moment { get; protected set; }

    /// <summary>The column of the times, where the format has one.</summary>
    public virtual int? Clock => null;

    /// <summary>The rows at the start that the file itself calls warm-up.</summary>
    public long WarmupRows { get; protected init; }

    /// <summary>Lines that are not blank, comments or data.</summary>
    public ProblemTally Skipped { get; } = new();

    /// <summary>Lines that gave no row although they have a digit in them, comments included.</summary>
    public ProblemTally NotUnderstood { get; } = new();

    /// <summary>The points of curves do not count against the limit on columns.</summary>
    protected virtual bool HasCurves => false;

    public abstract bool Next();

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

        return Cell.Absent;
    }

    public bool Has(int column) => CellOf(column).Column == column;

    public abstract ReadOnlySpan<byte> TextOf(in Cell cell);

    public abstract void Dispose();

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
        points += HasCurves && points < Limits.Metrics * Limits.CurvePoints && TimedName.Read(heading.Name) is not null ? 1 : 0;
        return Headings.Count - points <= Limits.Columns
            ? Headings.Count - 1
            : throw new RequestException(
                $"It has more columns than the limit of {Format.Count(Limits.Columns)}. Put each observation on a line of its own.");
    }
}
