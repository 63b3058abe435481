namespace Halfwidth.Reading;

/// <summary>Rows that come a line of text each.</summary>
internal abstract class LineRows(LineReader lines) : Rows
{
    public override long LineNumber => lines.Number;

    protected LineReader Lines => lines;

    public override bool Next()
    {
        while (lines.Next())
        {
            Clear();
            if (Read(lines.Line))
            {
                return true;
            }
        }

        return false;
    }

    public override ReadOnlySpan<byte> TextOf(in Cell cell) => lines.Line.Slice(cell.Start, cell.Length);

    public override void Dispose() => lines.Dispose();

    /// <summary>Adds the cells of a line, or returns false if it is not a row.</summary>
    protected abstract bool Read(ReadOnlySpan<byte> line);

    /// <summary>Counts the current line as skipped, unless it says nothing.</summary>
    protected bool Skip()
    {
        Skip(lines.Number, lines.Line);
        return false;
    }

    protected void Skip(long number, ReadOnlySpan<byte> line)
    {
        if (line.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            NotUnderstood.Add(number, line);
        }

        if (!LineReader.IsComment(line) && !Fields.IsRule(line))
        {
            Skipped.Add(number, line);
        }
    }
}
