using System.IO.Compression;
using System.Text;

namespace Halfwidth.Reading;

/// <summary>Turns a file into text with one byte for each digit, going by its first bytes and never by its name.</summary>
internal static class DataStream
{
    public const int PeekedBytes = 512;

    private const int StrayZeros = 1;

    // Without it, a gzip file that is cut short would end without a word.
    static DataStream() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public static Stream Of(Stream file, string? sheet, FileWarnings remarks) => Of(file, Peek(file, PeekedBytes), sheet, remarks);

    /// <param name="start">The bytes that have been taken from it.</param>
    public static Stream Of(Stream file, byte[] start, string? sheet, FileWarnings remarks)
    {
        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..])
        {
            return WithLibrary(() => Workbook.AsText(file, sheet, remarks));
        }

        if (start is [0x1f, 0x8b, ..])
        {
            file = new GZipStream(new ChunkStream([start], file), CompressionMode.Decompress);
            start = Peek(file, PeekedBytes);
        }

        return TextFile.WideEncoding(start) is not null || start.AsSpan().TrimEnd((byte)0).Count((byte)0) <= StrayZeros
            ? InUtf8(start, file)
            : throw new RequestException("It is not text, gzipped text, Parquet or an Excel workbook. Save it as CSV.");
    }

    /// <summary>Turns a running program's output into such text, and waits for no more of it than shows its encoding.</summary>
    public static Stream OfLive(Stream output) => InUtf8(Peek(output, sizeof(int)), output);

    public static byte[] Peek(Stream stream, int bytes)
    {
        var start = new byte[bytes];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    /// <summary>Calls code that needs a package which the .NET library does not bring.</summary>
    public static T WithLibrary<T>(Func<T> open)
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

    private static Stream InUtf8(byte[] start, Stream rest)
    {
        var whole = new ChunkStream([start], rest);
        return TextFile.WideEncoding(start) is { } wide ? Encoding.CreateTranscodingStream(whole, wide, Encoding.UTF8) : whole;
    }
}
