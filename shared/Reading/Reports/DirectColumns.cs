using System.Runtime.CompilerServices;
using System.Text;

namespace Halfwidth.Reading;

/// <summary>Finds the column of a series by the bytes of its name, without making a string for every line.</summary>
internal sealed class DirectColumns
{
    private (byte[] Name, int Column)[] known = [];
    private int last;

    public void Add(string name, int column) => known = [.. known, (Encoding.UTF8.GetBytes(name), column)];

    /// <summary>The column, or −1. Programs print their metrics in a regular order, so the search starts at the last one found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> name)
    {
        for (var tried = 0; tried < known.Length; tried++, last = last + 1 == known.Length ? 0 : last + 1)
        {
            if (name.SequenceEqual(known[last].Name))
            {
                return known[last].Column;
            }
        }

        return -1;
    }
}
