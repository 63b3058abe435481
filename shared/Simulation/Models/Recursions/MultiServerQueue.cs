using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>M/M/c by Kiefer and Wolfowitz's recursion: each customer takes the server that is free soonest.</summary>
internal sealed class MultiServerQueue(Recorder recorder, double load, int servers)
    : WaitingLine(recorder, load * servers, recorder.Stream("service").Exponential(1))
{
    // A binary heap, soonest first.
    private readonly double[] freeAt = new double[servers];
    private double now;
    private int served;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Serve(ReadOnlySpan<double> gaps, ReadOnlySpan<double> services, Span<double> waits)
    {
        for (var i = 0; i < waits.Length; i++)
        {
            var start = double.MaxNative(freeAt[0], now);
            waits[i] = start - now;
            ReplaceSoonest(start + services[i]);
            now += gaps[i];
            if (++served == 1 << 20)
            {
                ResetClock();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReplaceSoonest(double time)
    {
        var at = 0;
        for (var child = 1; child < freeAt.Length; at = child, child = 2 * at + 1)
        {
            child += child + 1 < freeAt.Length && freeAt[child + 1] < freeAt[child] ? 1 : 0;
            if (freeAt[child] >= time)
            {
                break;
            }

            freeAt[at] = freeAt[child];
        }

        freeAt[at] = time;
    }

    // A clock left to grow would cost the waits their last digits.
    private void ResetClock()
    {
        foreach (ref var time in freeAt.AsSpan())
        {
            time -= now;
        }

        (now, served) = (0, 0);
    }
}
