using System.IO.Compression;
using System.Text;

namespace Halfwidth.Reading;

/// <summary>Turns a file into text with one byte for each digit, going by its first bytes and never by its name.</summary>
internal static class DataStream
{
    private const int PeekedBytes = 512;
    private const int StrayZeros = 1;

    // Without it, a gzip file that is cut short would end without a word.
    static DataStream() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public static Stream Of(Stream file, string? sheet, Remarks remarks)
    {
        var start = Peek(file);
        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..])
        {
            return WithLibrary(() => Workbook.AsText(file, sheet, remarks));
        }

        if (start is [0x1f, 0x8b, ..])
        {
            file = new GZipStream(new ChunkStream([start], file), CompressionMode.Decompress);
            start = Peek(file);
        }

        return TextFile.WideEncoding(start) is { } wide
                ? Encoding.CreateTranscodingStream(new ChunkStream([start], file), wide, Encoding.UTF8)
            : start.AsSpan().TrimEnd((byte)0).Count((byte)0) <= StrayZeros ? new ChunkStream([start], file)
            : throw new RequestException("It is not text, gzipped text or an Excel workbook. Save it as CSV.");
    }

    /// <summary>For the output of a running program, of which no more is awaited than shows its encoding.</summary>
    public static Stream OfLive(Stream output)
    {
        var start = Peek(output, sizeof(int));
        var whole = new ChunkStream([start], output);
        return TextFile.WideEncoding(start) is { } wide ? Encoding.CreateTranscodingStream(whole, wide, Encoding.UTF8) : whole;
    }

    private static Stream WithLibrary(Func<Stream> open)
    {
        try
        {
            return open();
        }
        catch (FileNotFoundException missing)
        {
            throw new RequestException($"Reading it takes a package that this program lacks: {missing.FileName}. Add that, or use CSV.");
        }
    }

    private static byte[] Peek(Stream stream, int bytes = PeekedBytes)
    {
        var start = new byte[bytes];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }
}
