namespace Halfwidth.Reading;

/// <summary>The start of some text, from which its format is told.</summary>
/// <param name="Head">Its first lines, as they are.</param>
internal sealed record TextSample(LineReader Lines, List<byte[]> Head, ReadingOptions Options)
{
    /// <summary>The first lines, trimmed, without blanks and comments.</summary>
    public List<byte[]> Content { get; } =
        [.. Head.Where(line => !LineReader.IsComment(line)).Select(line => line.AsSpan().Trim(" \t"u8).ToArray()).Where(line => line.Length > 0)];
}

/// <summary>The way into the reader, for a program's output, its result files and recorded output alike.</summary>
internal static class Formats
{
    private const int HeadLines = 1000;

    /// <summary>Each gives the rows of a sample that it recognises, or null. The first to recognise it reads it.</summary>
    private static readonly Func<TextSample, Rows?>[] All =
    [
        VectorRows.Open,
        JsonRows.Open,
        ReportRows.Open,
        TextRows.Open,
    ];

    public static Rows Open(Stream bytes, ReadingOptions options)
    {
        // A running program cannot be sampled, since its next line may be an hour away.
        if (options.IsLive)
        {
            return new ReportRows(new(DataStream.OfLive(bytes), isLive: true), options);
        }

        var lines = new LineReader(DataStream.Of(bytes, options.Layout.Sheet, options.Remarks));
        var sample = new TextSample(lines, lines.Peek(HeadLines), options);
        return All.Select(open => open(sample)).First(rows => rows is not null)!;
    }
}
