using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>A copy of what one execution printed and wrote, so that it can be shown to the user line by line.</summary>
internal sealed class Transcript
{
    private const int MostBytes = 32 << 20;

    private readonly List<byte> printed = [];

    public byte[] Printed => [.. printed];

    /// <summary>Its result files, by their names.</summary>
    public OrderedDictionary<string, byte[]> Files { get; } = [];

    public void Add(ReadOnlySpan<byte> output) => printed.AddRange(output[..Math.Min(output.Length, MostBytes - printed.Count)]);

    public void AddFile(string name, string path)
    {
        using var file = TextFile.Open(path);
        var start = new byte[Math.Min(file.Length, MostBytes)];
        file.ReadExactly(start);
        Files[name] = start;
    }
}
