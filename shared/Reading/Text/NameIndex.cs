using System.Text;

namespace Halfwidth.Reading;

/// <summary>Finds the number that goes with a name in a line, without making a string of it each time.</summary>
/// <param name="add">Gives the number of a name that is new.</param>
internal sealed class NameIndex(Func<string, int> add, int mostBytes = 4 * Limits.NameLength)
{
    private readonly Dictionary<string, int> numbers = [];

    public int this[ReadOnlySpan<byte> name]
    {
        get
        {
            name = name[..Math.Min(name.Length, mostBytes)];
            Span<char> key = name.Length <= 4 * Limits.NameLength ? stackalloc char[name.Length] : new char[name.Length];
            Encoding.Latin1.GetChars(name, key);
            var known = numbers.GetAlternateLookup<ReadOnlySpan<char>>();
            return known.TryGetValue(key, out var number) ? number : known[key] = add(Fields.Name(name));
        }
    }
}
