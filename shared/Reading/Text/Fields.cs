using System.Buffers;
using System.Runtime.CompilerServices;

namespace Halfwidth.Reading;

/// <summary>Splits a line into fields, each without its quotes and the spaces round it.</summary>
internal ref struct Fields(ReadOnlySpan<byte> line, Separator separator)
{
    private static readonly SearchValues<byte> RuleMarks = SearchValues.Create(" \t,;|\"-=_+*:&"u8);

    private readonly ReadOnlySpan<byte> line = line;
    private int at;

    public int Start { get; private set; }

    public int Length { get; private set; }

    public readonly ReadOnlySpan<byte> Text => line.Slice(Start, Length);

    /// <summary>The line is blank, an empty row of a spreadsheet, or an underline.</summary>
    public static bool IsRule(ReadOnlySpan<byte> line) => !line.ContainsAnyExcept(RuleMarks);

    public static List<byte[]> Of(ReadOnlySpan<byte> line, Separator separator)
    {
        List<byte[]> all = [];
        for (var fields = new Fields(line, separator); fields.Next();)
        {
            all.Add(fields.Text.ToArray());
        }

        return all;
    }

    public static string Name(ReadOnlySpan<byte> field) => TextFile.Decode(field).Replace("\"\"", "\"").ReplaceLineEndings(" ").Trim();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next()
    {
        while (at < line.Length && (line[at] == ' ' || (line[at] == '\t' && separator != Separator.Tab)))
        {
            at++;
        }

        // A comment may follow the data, set off by a space.
        var isPastLast = at > line.Length;
        if (!isPastLast && separator == Separator.Space)
        {
            isPastLast = at == line.Length || (at > 0 && line[at] == '#');
        }

        if (isPastLast)
        {
            return false;
        }

        var closing = at < line.Length && line[at] == '"' ? ClosingQuote() : -1;
        var from = Math.Max(at, closing);
        var rest = line[from..];
        var found = separator == Separator.Space ? rest.IndexOfAny((byte)' ', (byte)'\t') : rest.IndexOf((byte)separator);
        var end = found >= 0 ? from + found : line.Length;
        var isQuoted = closing >= 0 && line[(closing + 1)..end].Trim(" \t"u8).IsEmpty;
        (Start, Length, at) = !isQuoted ? (at, end - at, end + 1) : (at + 1, closing - at - 1, end + 1);
        while (Length > 0 && line[Start + Length - 1] <= ' ')
        {
            Length--;
        }

        return true;
    }

    private readonly int ClosingQuote()
    {
        for (var i = at + 1; i < line.Length; i++)
        {
            if (line[i] == '"' && (i + 1 == line.Length || line[++i] != '"'))
            {
                return line[i] == '"' ? i : i - 1;
            }
        }

        return -1;
    }
}
