using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Halfwidth.Simulation;

/// <summary>M/G/1 by Lindley's recursion: the next wait is max(0, wait + service − gap).</summary>
internal sealed class SingleServerQueue : WaitingLine
{
    private const int Lanes = 4;

    private double wait;

    public SingleServerQueue(Recorder recorder, double load, int initial, Variate service)
        : base(recorder, load, service)
    {
        // Whole blocks are drawn, which keeps the service times in step with the gaps.
        for (var left = initial; left > 0; left -= Variate.BlockLength)
        {
            foreach (var work in service.Next(Variate.BlockLength)[..Math.Min(left, Variate.BlockLength)])
            {
                wait += work;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Serve(ReadOnlySpan<double> gaps, ReadOnlySpan<double> services, Span<double> waits)
    {
        var done = 0;
        if (waits.Length >= 2 * Lanes)
        {
            ServeInTurn(gaps, services, waits[..Lanes]);
            done = ServeFourAhead(gaps, services, waits) - 1;
            wait = waits[done];
        }

        ServeInTurn(gaps[done..], services[done..], waits[done..]);
    }

    /// <summary>
    /// Four steps make one of the same form, max(floor, wait + drift), so four customers at a time follow from the four
    /// before. Returns how many waits are known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ServeFourAhead(ReadOnlySpan<double> gaps, ReadOnlySpan<double> services, Span<double> waits)
    {
        ref double gap = ref MemoryMarshal.GetReference(gaps[..waits.Length]),
            service = ref MemoryMarshal.GetReference(services[..waits.Length]);
        var four = Vector256.Create<double>(waits);
        nuint i = 0;
        for (; i + 2 * Lanes <= (nuint)waits.Length; i += Lanes)
        {
            var (drift, floor) = (Step(ref gap, ref service, i + 3), Vector256<double>.Zero);
            (floor, drift) = (Vector256.MaxNative(floor, drift), drift + Step(ref gap, ref service, i + 2));
            (floor, drift) = (Vector256.MaxNative(floor, drift), drift + Step(ref gap, ref service, i + 1));
            (floor, drift) = (Vector256.MaxNative(floor, drift), drift + Step(ref gap, ref service, i));
            four = Vector256.MaxNative(four + drift, floor);
            four.StoreUnsafe(ref waits[0], i + Lanes);
        }

        return (int)i + Lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Step(ref double gap, ref double service, nuint at) =>
        Vector256.LoadUnsafe(ref service, at) - Vector256.LoadUnsafe(ref gap, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ServeInTurn(ReadOnlySpan<double> gaps, ReadOnlySpan<double> services, Span<double> waits)
    {
        var next = wait;
        for (var i = 0; i < waits.Length; i++)
        {
            waits[i] = next;
            next = double.MaxNative(next + (services[i] - gaps[i]), 0);
        }

        wait = next;
    }
}
