using System.Text;

namespace Halfwidth.Planning;

/// <summary>A program's input file, held so that filling in its placeholders changes no other byte.</summary>
internal sealed record Template(string Text, Encoding Encoding)
{
    public const int MostBytes = 64 << 20;

    public static Template Read(string path)
    {
        var bytes = TextFile.ReadBytes(path, MostBytes);
        var encoding = TextFile.WideEncoding(bytes) ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1);
        return new(encoding.GetString(bytes), encoding);
    }
}
