using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A first-come, first-served queue with Poisson arrivals, observed once for each customer.</summary>
internal abstract class WaitingLine(Recorder recorder, double arrivalRate, Variate service)
    : Recursion(recorder.Metric("wait"), recorder.Metric("response"))
{
    private readonly Variate gap = recorder.Stream("arrivals").Exponential(arrivalRate);
    private readonly Metric wait = recorder.Metric("wait");
    private readonly Metric response = recorder.Metric("response");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected sealed override int Run(int mostSteps)
    {
        ReadOnlySpan<double> gaps = gap.Next(mostSteps), services = service.Next(mostSteps);
        var times = Output.AsSpan(0, gaps.Length);
        Serve(gaps, services, times);
        wait.Record(times);
        if (response.IsWanted)
        {
            for (var i = 0; i < times.Length; i++)
            {
                times[i] += services[i];
            }

            response.Record(times);
        }

        return times.Length;
    }

    /// <summary>Finds each customer's wait from their service time and the gap until the next one arrives.</summary>
    protected abstract void Serve(ReadOnlySpan<double> gaps, ReadOnlySpan<double> services, Span<double> waits);
}
