using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>M/M/1/K as arrivals see it. Between two arrivals the server could finish a geometric number of customers.</summary>
internal sealed class FiniteQueue(Recorder recorder, double load, int capacity) : Recursion
{
    private readonly Metric loss = recorder.Metric("loss");

    // The whole part of this exponential is at least k with chance (1 + load)^−k.
    private readonly Variate departures = recorder.Stream("service").Exponential(Variates.Log(1 + load));
    private int present = recorder.StartsFull ? capacity : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Run(int mostSteps)
    {
        var finished = departures.Next(mostSteps);
        var lost = Output.AsSpan(0, finished.Length);
        var customers = present;
        for (var i = 0; i < lost.Length; i++)
        {
            var isFull = customers == capacity ? 1 : 0;
            lost[i] = isFull;
            customers += 1 - isFull - double.ConvertToIntegerNative<int>(finished[i]);
            customers &= ~(customers >> 31);
        }

        present = customers;
        loss.Record(lost);
        return lost.Length;
    }
}
