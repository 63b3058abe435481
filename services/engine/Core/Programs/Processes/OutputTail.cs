using System.Text;
using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>The end of what a program has written to one of its outputs. Any thread may read it.</summary>
internal sealed class OutputTail
{
    private const int KeptBytes = 2048;
    private const int KeptLines = 12;

    private readonly Lock gate = new();
    private byte[]? kept;
    private int filled;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        lock (gate)
        {
            kept ??= new byte[KeptBytes];
            bytes = bytes[Math.Max(0, bytes.Length - KeptBytes)..];
            var staying = Math.Min(filled, KeptBytes - bytes.Length);
            kept.AsSpan(filled - staying, staying).CopyTo(kept);
            bytes.CopyTo(kept.AsSpan(staying));
            filled = staying + bytes.Length;
        }
    }

    /// <summary>The last lines, each indented. Empty if there are none.</summary>
    public override string ToString()
    {
        lock (gate)
        {
            var lines = Encoding.UTF8.GetString(kept.AsSpan(0, filled)).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
            return string.Join('\n', lines.Where(line => !IsStackFrame(line)).TakeLast(KeptLines).Select(line => "  " + Format.Printable(line)));
        }
    }

    // Fortran's frames, such as "#4 0x7f3a in ???", would push out the line that says what went wrong.
    private static bool IsStackFrame(string line) => line is ['#', >= '0' and <= '9', ..] && line.Contains(" 0x", StringComparison.Ordinal);
}
