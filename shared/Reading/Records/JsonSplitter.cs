using System.Text;
using System.Text.Json;

namespace Halfwidth.Reading;

/// <summary>
/// Turns one JSON document of any size into JSON Lines: a line for each item of its outermost arrays, and for each value
/// outside them. It looks only at brackets and strings, so Python's NaN passes through.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The rows dispose of the stream under the buffer.")]
internal sealed class JsonSplitter
{
    private const int Deepest = 64;

    private readonly BufferedStream source;
    private readonly List<byte> token = [];
    private int current;
    private long line = 1;

    private JsonSplitter(Stream source)
    {
        this.source = new(source, 1 << 16);
        do
        {
            Advance();
        }
        while (current is 0xef or 0xbb or 0xbf);
    }

    public static Rows? Open(ByteSample sample)
    {
        // A result file that is short is read as a report, which keeps the items of a list apart by their names.
        var suits = sample.Options.Origin == Origin.Recording || (sample.Options.Origin == Origin.ResultFile && !sample.IsWhole);
        if (!suits || !IsOneDocument(sample))
        {
            return null;
        }

        var lines = new ChunkStream(new JsonSplitter(sample.Whole).Lines(), sample.Whole);
        return new JsonRows(new(lines), new(sample.Options.Mark));
    }

    private static bool IsOneDocument(ByteSample sample)
    {
        if (sample.Text is not [(byte)'[' or (byte)'{', ..])
        {
            return false;
        }

        var reader = new Utf8JsonReader(JsonRows.WithNulls(sample.Text), isFinalBlock: false, new(JsonRows.Lenient with { AllowMultipleValues = false }));
        try
        {
            while (reader.Read())
            {
                // A second value, or anything that is not JSON, throws.
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private IEnumerable<byte[]> Lines()
    {
        foreach (var item in Values("", 0))
        {
            yield return item;
        }

        if (Peek() >= 0)
        {
            throw Damaged("more follows its end");
        }
    }

    private IEnumerable<byte[]> Values(string path, int depth)
    {
        if (Peek() is not ('{' or '['))
        {
            yield return Line(path);
            yield break;
        }

        var closing = current == '{' ? '}' : ']';
        Advance();
        for (var position = 0; Peek() != closing && current >= 0; position++)
        {
            // pandas numbers the rows of each column in this way.
            var key = closing == '}' ? Key() : null;
            if (key is null || key == Format.Exact(position))
            {
                yield return Line(path);
            }
            else
            {
                if (depth >= Deepest)
                {
                    throw Damaged("it is nested too deep");
                }

                foreach (var item in Values(path.Length == 0 ? key : $"{path}.{key}", depth + 1))
                {
                    yield return item;
                }
            }

            Skip(',');
        }

        Advance();
    }

    private string Key()
    {
        if (Peek() != '"')
        {
            throw Damaged("a name in quotes is missing");
        }

        token.Clear();
        CopyString();
        Skip(':');
        return Encoding.UTF8.GetString([.. token[1..Math.Max(1, token.Count - 1)]]);
    }

    /// <summary>Copies the next value whole, as a field of this name unless it is an object at the top.</summary>
    private byte[] Line(string path)
    {
        var isBare = Peek() == '{' && path.Length == 0;
        token.Clear();
        token.AddRange(isBare ? [] : Encoding.UTF8.GetBytes($"{{\"{(current == '[' ? "" : path.Length > 0 ? path : Recording.UsualName)}\":"));
        var (start, depth) = (token.Count, 0);
        while (Peek() >= 0 && !(depth == 0 && current is ',' or '}' or ']'))
        {
            depth += current switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            if (current == '"')
            {
                CopyString();
            }
            else
            {
                Copy();
            }
        }

        if (token.Count == start && current >= 0)
        {
            throw Damaged("a value is missing");
        }

        // A value that the end of the file cuts short is left without its brace, so that it is skipped.
        token.AddRange(isBare || current < 0 ? "\n"u8 : "}\n"u8);
        return [.. token];
    }

    private void CopyString()
    {
        for (Copy(); current is >= 0 and not '"'; Copy())
        {
            if (current == '\\')
            {
                Copy();
            }
        }

        Copy();
    }

    private void Copy()
    {
        if (token.Count > Limits.LineBytes)
        {
            throw Damaged($"one item is longer than the limit of {Format.Count(Limits.LineBytes)} bytes");
        }

        if (current >= 0)
        {
            token.Add((byte)current);
            Advance();
        }
    }

    private void Skip(char mark)
    {
        if (Peek() == mark)
        {
            Advance();
        }
    }

    /// <summary>The next byte that is not white space, or −1 at the end.</summary>
    private int Peek()
    {
        while (current is >= 0 and <= ' ')
        {
            Advance();
        }

        return current;
    }

    private void Advance()
    {
        line += current == '\n' ? 1 : 0;
        current = source.ReadByte();
    }

    private RequestException Damaged(string cause) => new($"Its JSON cannot be read at line {Format.Count(line)}: {cause}.");
}
