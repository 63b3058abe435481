using System.Text;
using System.Text.Json;

namespace Halfwidth.Reading;

/// <summary>JSON Lines: an object on each line. A nested field is named by its path, as in queue.length.</summary>
internal sealed class JsonRows : LineRows
{
    public static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowMultipleValues = true,
    };

    private readonly NumberReader numbers;
    private readonly NameIndex names;
    private readonly byte[] path = new byte[4 * Limits.NameLength];

    public JsonRows(LineReader lines, NumberReader numbers)
        : base(lines) => (this.numbers, names) = (numbers, new(name => AddColumn(new(name) { Aliases = name.Contains('.') ? [name[(name.LastIndexOf('.') + 1)..]] : [] })));

    public static Rows? Open(TextSample sample) =>
        sample.Options.Origin == Origin.Recording && Recognises(sample.Content)
            ? new JsonRows(sample.Lines, new(sample.Options.Mark))
            : null;

    private static bool Recognises(List<byte[]> lines) =>
        2 * lines.Count(line => line is [(byte)'{', ..] && !line.AsSpan(1).TrimStart((byte)' ').StartsWith("'"u8) && line.Length > 1)
        >= Math.Max(1, lines.Count(line => line[0] == '{' || char.IsAsciiDigit((char)line[0])));

    protected override bool Read(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t"u8) is [(byte)'{', ..] && (Parse(line) || Parse(WithNulls(line))) || Skip();

    /// <summary>Python writes NaN and Infinity, which JSON lacks. Each becomes a string of the same length, so positions hold.</summary>
    public static byte[] WithNulls(ReadOnlySpan<byte> line) => Encoding.Latin1.GetBytes(
        Encoding.Latin1.GetString(line).Replace("-Infinity", "null     ").Replace("Infinity", "null    ").Replace("NaN", "\"-\""));

    private bool Parse(ReadOnlySpan<byte> line)
    {
        Clear();
        var reader = new Utf8JsonReader(line, Lenient);
        try
        {
            reader.Read();
            ReadObject(ref reader, 0);
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private void ReadObject(ref Utf8JsonReader reader, int prefix)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueIsEscaped ? Unescaped(ref reader) : reader.ValueSpan;
            var length = Math.Min(prefix + name.Length, path.Length - 1);
            name[..Math.Max(0, length - prefix)].CopyTo(path.AsSpan(prefix));
            reader.Read();
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                path[length] = (byte)'.';
                ReadObject(ref reader, length + 1);
            }
            else if (reader.TokenType == JsonTokenType.StartArray)
            {
                ReadArray(ref reader, length);
            }
            else
            {
                ReadValue(ref reader, names[path.AsSpan(0, length)]);
            }
        }
    }

    /// <summary>A list under a name is a series. One with no name is a row, whose items are columns.</summary>
    private void ReadArray(ref Utf8JsonReader reader, int length)
    {
        for (var position = 1; reader.Read() && reader.TokenType != JsonTokenType.EndArray; position++)
        {
            if (reader.TokenType == JsonTokenType.StartObject && length > 0)
            {
                path[length] = (byte)'.';
                ReadObject(ref reader, length + 1);
            }
            else
            {
                ReadValue(ref reader, length == 0 ? names[Encoding.ASCII.GetBytes($"column {position}")] : names[path.AsSpan(0, length)]);
            }
        }
    }

    private void ReadValue(ref Utf8JsonReader reader, int column)
    {
        var value = reader.TokenType == JsonTokenType.True ? 1.0 : 0;
        var kind = reader.TokenType switch
        {
            JsonTokenType.Number => NumberScanner.Scan(reader.ValueSpan, out value) > 0 ? CellKind.Number : CellKind.Missing,
            JsonTokenType.String => numbers.Read(reader.ValueSpan, out value),
            JsonTokenType.True or JsonTokenType.False => CellKind.Number,
            JsonTokenType.Null => CellKind.Missing,
            _ => CellKind.Text,
        };
        var start = (int)reader.TokenStartIndex + (reader.TokenType == JsonTokenType.String ? 1 : 0);
        Add(new(column, kind, value, start, reader.ValueSpan.Length));
        reader.Skip();
    }

    private static ReadOnlySpan<byte> Unescaped(ref Utf8JsonReader reader)
    {
        try
        {
            return Encoding.UTF8.GetBytes(reader.GetString()!);
        }
        catch (InvalidOperationException)
        {
            return reader.ValueSpan;
        }
    }
}
