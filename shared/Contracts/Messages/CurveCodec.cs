using System.Runtime.InteropServices;

namespace Halfwidth.Contracts;

/// <summary>An execution's curves as bytes. Times that are those of the curve before are not written again.</summary>
internal sealed class CurveCodec
{
    private double[] lastTimes = [];

    public static long Size(IReadOnlyList<CurveValues> curves) => curves.Sum(curve => 100 + 2L * sizeof(double) * curve.Values.Length);

    public void Write(BinaryWriter writer, IReadOnlyList<CurveValues> curves)
    {
        writer.Write7BitEncodedInt(curves.Count);
        foreach (var curve in curves)
        {
            var repeatsTimes = curve.Times.AsSpan().SequenceEqual(lastTimes);
            writer.Write(curve.Name);
            writer.Write(curve.Axis ?? "");
            writer.Write(curve.IsInferred);
            writer.Write(curve.HasGaps);
            writer.Write(repeatsTimes);
            writer.Write7BitEncodedInt(curve.Values.Length);
            writer.Write(MemoryMarshal.AsBytes<double>(repeatsTimes ? [] : curve.Times));
            writer.Write(MemoryMarshal.AsBytes<double>(curve.Values));
            lastTimes = curve.Times;
        }
    }

    public CurveValues[] Read(BinaryReader reader) => [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => ReadOne(reader))];

    private static double[] ReadNumbers(BinaryReader reader, int count)
    {
        var numbers = count <= Limits.CurvePoints
            ? new double[count]
            : throw new InvalidDataException("A curve is longer than any can be.");
        reader.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    private CurveValues ReadOne(BinaryReader reader)
    {
        var (name, axis) = (reader.ReadString(), reader.ReadString());
        var (isInferred, hasGaps, repeatsTimes, count) =
            (reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadBoolean(), reader.Read7BitEncodedInt());
        lastTimes = repeatsTimes ? lastTimes : ReadNumbers(reader, count);
        return new(name, lastTimes, ReadNumbers(reader, count))
        {
            Axis = axis.Length > 0 ? axis : null,
            IsInferred = isInferred,
            HasGaps = hasGaps,
        };
    }
}
