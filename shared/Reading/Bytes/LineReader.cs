using System.Runtime.CompilerServices;
using System.Text;

namespace Halfwidth.Reading;

/// <summary>The lines of a stream, whatever ends them, in a buffer of bounded size.</summary>
/// <param name="isLive">The rest may be slow to come, so a line is given as soon as it ends and quotes do not join lines.</param>
internal sealed class LineReader(Stream stream, bool isLive = false) : IDisposable
{
    private const int HeadBytes = 4 * Limits.LineBytes;
    private const int ReadBytes = 1 << 16;
    private const int LongestQuotedBreak = 4096;

    private readonly int lookAhead = isLive ? 0 : LongestQuotedBreak;

    // It starts small, since most executions print only a few lines.
    private byte[] buffer = new byte[1024];
    private int start;
    private int length;
    private int next;
    private int filled;
    private int breaksInside;
    private bool isExhausted;
    private bool isPeeking;
    private bool hasQuotes;
    private bool endsInReturn;

    public ReadOnlySpan<byte> Line => buffer.AsSpan(start, length);

    /// <summary>Of <see cref="Line"/>, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The stream ended inside this line.</summary>
    public bool IsUnended => start + length == filled;

    /// <summary>What has arrived after <see cref="Line"/>, for a caller that finds the line ends itself.</summary>
    public ReadOnlySpan<byte> Unread => buffer.AsSpan(next, filled - next);

    /// <summary>A line that starts as a number does is still to come, or too much is to tell.</summary>
    public bool HasLaterLineOfDigits => Unread.Length >= lookAhead || Encoding.Latin1.GetString(Unread).Split('\n', '\r')
        .Any(line => line.TrimStart(' ', '\t', '"', '|', '-', '+', '$', '.') is [>= '0' and <= '9', ..]);

    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t"u8) is ([(byte)'#' or (byte)'%' or (byte)'@' or (byte)'!', ..] or [(byte)'/', (byte)'/', ..]) and var text
        && !text.StartsWith("#N/A"u8);

    /// <summary>The first lines, up to this many that are not blank or comments. They are then read again.</summary>
    public List<byte[]> Peek(int wanted)
    {
        List<byte[]> head = [];
        for (isPeeking = true; wanted > 0 && next < HeadBytes && Next();)
        {
            head.Add(Line.ToArray());
            wanted -= Line.Trim(" \t"u8).IsEmpty || IsComment(Line) ? 0 : 1;
        }

        (next, Number, breaksInside, isPeeking) = (0, 0, 0, false);
        return head;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        (Number, breaksInside) = (Number + 1 + breaksInside, 0);
        while ((length = buffer.AsSpan(next, filled - next).IndexOfAny((byte)'\n', (byte)'\r')) < 0 || next + length + lookAhead > filled)
        {
            if (!Fill())
            {
                length = length < 0 ? filled - next : length;
                break;
            }
        }

        if ((start = next) == filled)
        {
            return false;
        }

        if (hasQuotes && Line.Count((byte)'"') % 2 == 1)
        {
            JoinQuotedBreak();
        }

        next = Math.Min(filled, start + length + 1);
        if (next < filled && buffer[next - 1] == '\r' && buffer[next] == '\n')
        {
            next++;
        }

        if (length > 0 && (buffer[start] == 0xef || buffer[start + length - 1] is 0 or 0x1a))
        {
            TrimMarks();
        }

        return length <= Limits.LineBytes ? true : throw TooLong();
    }

    /// <summary>Moves past whole lines of <see cref="Unread"/>.</summary>
    public void Pass(int bytes, int lines) => (next, Number) = (next + bytes, Number + lines);

    public void Dispose() => stream.Dispose();

    private bool Fill()
    {
        if (filled - next > Limits.LineBytes + LongestQuotedBreak)
        {
            throw TooLong();
        }

        if (!isPeeking && !isExhausted)
        {
            buffer.AsSpan(next, filled - next).CopyTo(buffer);
            (filled, next) = (filled - next, 0);
        }

        if (isExhausted)
        {
            return false;
        }

        var room = Math.Min(ReadBytes, buffer.Length - filled);
        var read = stream.Read(buffer, filled, room);
        var arrived = buffer.AsSpan(filled, read);
        hasQuotes |= !isLive && arrived.Contains((byte)'"');

        // The two bytes of one line end may come in different reads.
        next += endsInReturn && next == filled && arrived is [(byte)'\n', ..] ? 1 : 0;
        (filled, isExhausted, endsInReturn) = (filled + read, read == 0, arrived is [.., (byte)'\r']);
        if (filled == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * buffer.Length);
        }

        return !isExhausted;
    }

    /// <summary>A quote counts only at the edges of a field, so a stray one in a log line swallows nothing.</summary>
    private void JoinQuotedBreak()
    {
        var opening = Line.LastIndexOf((byte)'"');
        var after = buffer.AsSpan(start + length, Math.Min(LongestQuotedBreak, filled - start - length));
        var closing = after.IndexOf((byte)'"');
        if (closing >= 0 && (opening == 0 || ",;\t|"u8.Contains(Line[opening - 1])) && !IsComment(Line)
            && after[(closing + 1)..] is [] or [(byte)',' or (byte)';' or (byte)'\t' or (byte)'|' or (byte)'\r' or (byte)'\n', ..])
        {
            breaksInside = after[..closing].Count((byte)'\n');
            length += closing + (after[closing..].IndexOfAny("\r\n"u8) is >= 0 and var end ? end : after.Length - closing);
        }
    }

    // Files that were joined end to end have byte-order marks in the middle, and a crash can leave zeros at the end.
    private void TrimMarks()
    {
        var mark = Line.StartsWith("\uFEFF"u8) ? 3 : 0;
        (start, length) = (start + mark, Line[mark..].TrimEnd("\0\x1a"u8).Length);
    }

    private RequestException TooLong() =>
        new($"Line {Format.Count(Number)} is longer than the limit: a line of more than {Format.Count(Limits.LineBytes)} bytes is not read.");
}
