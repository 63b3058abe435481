namespace Halfwidth.Reading;

/// <summary>Numbers the combinations of values that rows have in some columns.</summary>
/// <param name="add">Gives the number of a combination that is new, from its values.</param>
internal sealed class RowKey(Func<string[], int> add)
{
    private const byte Between = 0x01;
    private const int LongestValue = 200;

    private readonly NameIndex numbers = new(text => add(text.Split((char)Between)[1..^1]), mostBytes: int.MaxValue);
    private readonly List<byte> key = [];
    private byte[] lastKey = [];
    private int last;

    public int Of(Rows rows, ReadOnlySpan<int> columns)
    {
        key.Clear();
        key.Add(Between);
        foreach (var column in columns)
        {
            var value = rows.TextOf(rows.CellOf(column));
            key.AddRange(value[..Math.Min(value.Length, LongestValue)]);
            key.Add(Between);
        }

        var bytes = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(key);
        if (!bytes.SequenceEqual(lastKey))
        {
            last = numbers[bytes];
            lastKey = lastKey.Length == bytes.Length ? lastKey : new byte[bytes.Length];
            bytes.CopyTo(lastKey);
        }

        return last;
    }
}
