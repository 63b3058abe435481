using System.Text;

namespace Halfwidth.Reading;

/// <summary>Rows that are put together from named fields, and so keep the text of their cells themselves.</summary>
internal abstract class RecordRows(NumberReader numbers) : Rows
{
    private const int LongestText = 400;

    private readonly Dictionary<string, int> columns = [];
    private byte[] text = new byte[4 * LongestText];
    private int filled;

    public sealed override bool Next()
    {
        filled = 0;
        Clear();
        return ReadRecord();
    }

    public override ReadOnlySpan<byte> TextOf(in Cell cell) =>
        cell is { Kind: CellKind.Number, Length: 0 }
            ? Encoding.UTF8.GetBytes(Format.Exact(cell.Value))
            : text.AsSpan(cell.Start, cell.Length);

    /// <summary>Adds the cells of the next row, or returns false at the end.</summary>
    protected abstract bool ReadRecord();

    protected int ColumnOf(string name) => columns.TryGetValue(name, out var column) ? column : columns[name] = AddColumn(new(name));

    protected void AddNumber(int column, double value) =>
        Add(new(column, double.IsFinite(value) ? CellKind.Number : CellKind.Missing, value, 0, 0));

    protected void AddField(int column, ReadOnlySpan<char> field)
    {
        var (start, length) = Keep(field);
        Add(new(column, numbers.Read(text.AsSpan(start, length), out var value), value, start, length));
    }

    protected void AddText(int column, ReadOnlySpan<char> field)
    {
        var (start, length) = Keep(field);
        Add(new(column, CellKind.Text, 0, start, length));
    }

    private (int Start, int Length) Keep(ReadOnlySpan<char> field)
    {
        field = field.Trim();
        field = field[..Math.Min(field.Length, LongestText)];
        if (filled + 3 * field.Length > text.Length)
        {
            Array.Resize(ref text, 2 * text.Length);
        }

        var length = Encoding.UTF8.GetBytes(field, text.AsSpan(filled));
        filled += length;
        return (filled - length, length);
    }
}
