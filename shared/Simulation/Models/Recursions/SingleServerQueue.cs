using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>M/G/1 by Lindley's recursion: the next wait is max(0, wait + service − gap).</summary>
internal sealed class SingleServerQueue : WaitingLine
{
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
        var next = wait;
        for (var i = 0; i < waits.Length; i++)
        {
            waits[i] = next;
            next = double.MaxNative(next + (services[i] - gaps[i]), 0);
        }

        wait = next;
    }
}
