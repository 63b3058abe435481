namespace Halfwidth.Reading;

/// <summary>The first bytes of some text, for formats whose lines may be of any length.</summary>
internal sealed class ByteSample
{
    private readonly byte[] start;

    public ByteSample(Stream text, int bytes, ReadingOptions options)
    {
        start = DataStream.Peek(text, bytes);
        (Whole, IsWhole, Options) = (new ChunkStream([start], text), start.Length < bytes, options);
    }

    /// <summary>Without a byte-order mark or white space in front.</summary>
    public ReadOnlySpan<byte> Text => start.AsSpan(start.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0).TrimStart(" \t\r\n"u8);

    /// <summary>The text from its start.</summary>
    public Stream Whole { get; }

    /// <summary>There is no more than the sample.</summary>
    public bool IsWhole { get; }

    public ReadingOptions Options { get; }
}

/// <summary>The first lines of some text.</summary>
/// <param name="Head">Those lines, as they are.</param>
internal sealed record TextSample(LineReader Lines, List<byte[]> Head, ReadingOptions Options)
{
    /// <summary>The first lines, trimmed, without blanks and comments.</summary>
    public List<byte[]> Content { get; } =
        [.. Head.Where(line => !LineReader.IsComment(line)).Select(line => line.AsSpan().Trim(" \t"u8).ToArray()).Where(line => line.Length > 0)];
}

/// <summary>
/// The way into the reader, for a program's output, its result files and recorded output alike. A format is a function
/// that gives the rows of a sample that it recognises, or else null. The first to recognise a sample reads it.
/// </summary>
internal static class Formats
{
    private const int SampledBytes = 1 << 16;
    private const int SampledLines = 1000;

    private static readonly Func<ByteSample, Rows?>[] ByBytes = [XmlRows.Open, JsonSplitter.Open, ScavetoolExport.Open];

    private static readonly Func<TextSample, Rows?>[] ByLines =
    [
        OmnetRows.Open,
        NetLogoRows.Open,
        JsonRows.Open,
        QuotedRows.Open,
        ReportRows.Open,
        TextRows.Open,
    ];

    public static Rows Open(Stream bytes, ReadingOptions options)
    {
        // A running program cannot be sampled, since its next line may be an hour away.
        if (options.IsLive)
        {
            var output = new ByteSample(DataStream.OfLive(bytes), sizeof(int), options);
            return (output.Text.StartsWith("<?xm"u8) && options.Request.Patterns.Count == 0 ? XmlRows.Open(output) : null) ?? new ReportRows(new(output.Whole, isLive: true), options);
        }

        var start = DataStream.Peek(bytes, DataStream.PeekedBytes);
        if (start.AsSpan().StartsWith("PAR1"u8) && start.Contains((byte)0))
        {
            return bytes.CanSeek
                ? DataStream.WithLibrary(() => new ParquetRows(bytes))
                : throw new RequestException("Parquet must be read from a file, and not from a pipe.");
        }

        var sample = new ByteSample(DataStream.Of(bytes, start, options.Layout.Sheet, options.Remarks), SampledBytes, options);
        return First(ByBytes, sample, options) ?? OfLines(sample.Whole, options);
    }

    /// <summary>What no format recognises is searched line by line, as a program's output is.</summary>
    public static Rows OfLines(Stream text, ReadingOptions options)
    {
        var lines = new LineReader(text);
        return First(ByLines, new TextSample(lines, lines.Peek(SampledLines), options), options) ?? new ReportRows(lines, options);
    }

    private static Rows? First<TSample>(Func<TSample, Rows?>[] formats, TSample sample, ReadingOptions options) =>
        options.Request.Patterns.Count > 0 ? null : formats.Select(open => open(sample)).FirstOrDefault(rows => rows is not null);
}
