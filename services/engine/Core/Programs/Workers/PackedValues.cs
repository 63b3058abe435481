using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Halfwidth.Contracts;
using Halfwidth.Reading;

namespace Halfwidth.Engine;

/// <summary>A worker's values as the records that <see cref="PackedReader"/> reads.</summary>
internal sealed class PackedValues(IEnumerator<WorkerValue> values) : ReadOnlyStream
{
    private readonly Dictionary<string, int> tags = [];
    private readonly ArrayBufferWriter<byte> records = new();
    private int given;

    public override int Read(Span<byte> buffer)
    {
        if (given == records.WrittenCount)
        {
            records.ResetWrittenCount();
            given = 0;
            if (values.MoveNext())
            {
                Pack(values.Current);
            }
        }

        var length = Math.Min(buffer.Length, records.WrittenCount - given);
        records.WrittenSpan.Slice(given, length).CopyTo(buffer);
        given += length;
        return length;
    }

    private void Pack(WorkerValue value)
    {
        if (!tags.TryGetValue(value.Name, out var tag))
        {
            // Enough of a long name is kept for it to be refused as one.
            var name = Encoding.UTF8.GetBytes(value.Name[..Math.Min(value.Name.Length, 2 * Limits.NameLength)]);
            Write(PackedReader.NameTag, name.Length);
            records.Write(name);
            tags[value.Name] = tag = 2 * tags.Count;
        }

        Write(value.Weight is null ? tag : tag + 1, 1);
        Write(value.Value);
        if (value.Weight is { } weight)
        {
            Write(weight);
        }
    }

    private void Write<T>(params ReadOnlySpan<T> numbers)
        where T : unmanaged => records.Write(MemoryMarshal.AsBytes(numbers));
}
