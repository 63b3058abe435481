using System.Text;
using System.Text.Unicode;

namespace Halfwidth.Contracts;

/// <summary>Reads text in whatever encoding it was saved.</summary>
internal static class TextFile
{
    public static Stream Open(string path)
    {
        try
        {
            return path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "it is a folder, not a file"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file"
                : error.Message.TrimEnd('.');
            throw new RequestException($"Cannot read {Format.Quote(path)}: {cause}.");
        }
    }

    public static string ReadAll(string path, int mostBytes) => Decode(ReadBytes(path, mostBytes)).ReplaceLineEndings("\n").TrimEnd('\x1a');

    public static byte[] ReadBytes(string path, int mostBytes)
    {
        using var file = Open(path);
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (file.Read(buffer) is > 0 and var read)
        {
            bytes.Write(buffer, 0, read);
            if (bytes.Length > mostBytes)
            {
                throw new RequestException($"{Format.Quote(path)} is larger than the limit of {Format.Count(mostBytes)} bytes.");
            }
        }

        return bytes.ToArray();
    }

    /// <summary>UTF-16 or UTF-32, by the byte-order mark or by where the zeros fall. Null for an encoding that extends ASCII.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>Bytes that are not Unicode are taken as Windows-1252, the commonest legacy code page.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = WideEncoding(bytes) ?? (IsMostlyUtf8(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return true;
        }

        var text = Encoding.UTF8.GetString(bytes);
        var damaged = text.Count(letter => letter == '\uFFFD');
        return text.Count(letter => !char.IsAscii(letter)) - damaged > 2 * damaged;
    }
}
