namespace Halfwidth.Reading;

/// <summary>A table whose rows are each in one pair of quotes, as a spreadsheet saves a CSV file that it opened as a single column.</summary>
internal static class QuotedRows
{
    public static Rows? Open(TextSample sample)
    {
        // "1,5" under the name "wait" is a number, so some quoted line must hold several fields that are not one number.
        var inner = sample.Content.Select(line => Unquoted(line)).OfType<byte[]>().ToList();
        var isQuoted = !sample.Options.IsUnquoted && 10 * inner.Count > 9 * sample.Content.Count
            && inner.Exists(line => line.AsSpan().ContainsAny(",;\t"u8) && NumberReader.KindOf(line) == CellKind.Text);
        return isQuoted
            ? Formats.OfLines(new ChunkStream(Lines(sample.Lines), Stream.Null), sample.Options with { IsUnquoted = true })
            : null;
    }

    private static IEnumerable<byte[]> Lines(LineReader lines)
    {
        using (lines)
        {
            while (lines.Next())
            {
                yield return [.. Unquoted(lines.Line) ?? lines.Line, (byte)'\n'];
            }
        }
    }

    /// <summary>The text of a line that is one quoted field, with at most empty ones after it. Null for any other line.</summary>
    private static byte[]? Unquoted(ReadOnlySpan<byte> line)
    {
        if (line.Trim(" \t"u8).TrimEnd(",;"u8) is not [(byte)'"', .. var inner, (byte)'"'])
        {
            return null;
        }

        var text = new List<byte>(inner.Length);
        for (var i = 0; i < inner.Length; i++)
        {
            if (inner[i] == '"' && (++i == inner.Length || inner[i] != '"'))
            {
                return null;
            }

            text.Add(inner[i]);
        }

        return [.. text];
    }
}
