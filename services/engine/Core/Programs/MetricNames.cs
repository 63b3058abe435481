using System.Runtime.CompilerServices;
using System.Text;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>Finds a metric by the bytes of its name, without making a string for every line.</summary>
internal sealed class MetricNames(Recorder recorder)
{
    private readonly List<(byte[] Name, Metric Metric)> known = [];
    private int last;

    public bool Has(ReadOnlySpan<byte> name) => Seek(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Metric Find(ReadOnlySpan<byte> name) => Seek(name) ? known[last].Metric : Add(name);

    // Programs print their metrics in a regular order, so the search starts at the last one found.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Seek(ReadOnlySpan<byte> name)
    {
        for (var tried = 0; tried < known.Count; tried++, last = last + 1 == known.Count ? 0 : last + 1)
        {
            if (name.SequenceEqual(known[last].Name))
            {
                return true;
            }
        }

        return false;
    }

    private Metric Add(ReadOnlySpan<byte> name)
    {
        known.Add((name.ToArray(), recorder.Metric(Encoding.UTF8.GetString(name))));
        return known[^1].Metric;
    }
}
