using Halfwidth.Simulation;

namespace Halfwidth.Benchmarks;

/// <summary>Built-in models through the whole pipeline, start-up included.</summary>
internal static class ModelSpeed
{
    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        var one = bench.Run(3e9, "mm1 -n 1");
        yield return new(
            "`mm1` against C, customers per CPU-second",
            one.MillionsPerCpuSecond,
            Baseline(bench, "recursion.c", 1e9),
            "M",
            "≥ 1.5");
        foreach (var generator in (string[])["philox", "mrg32k3a"])
        {
            var other = bench.Run(1e8, $"mm1 -n 1 --generator {generator}");
            yield return new($"`mm1` on `{generator}` against `xoshiro`", other.MillionsPerCpuSecond, one.MillionsPerCpuSecond, "M");
        }

        var two = bench.Run(6e9, "mm1 -n 2");
        yield return new("Two cores against one, customers a second", 6e3 / two.Wall, 3e3 / one.Wall, "M", "≥ 1.8");
        yield return new(
            "Peak memory, 3·10^9 observations against 10^6",
            one.PeakMegabytes,
            bench.Run(1e6, "mm1 -n 1").PeakMegabytes,
            "MB",
            "≈ 1");
    }

    public static IEnumerable<Comparison> Toolkit(Bench bench)
    {
        var heap = Baseline(bench, "event_heap.c", 5e7);
        var events = bench.Run(2e8, "mm1-events -n 1").MillionsPerCpuSecond;
        yield return new("`mm1-events` against C, customers per CPU-second", events, heap, "M", "≥ 1.5");
        yield return new("`mm1-processes` against C", bench.Run(1e8, "mm1-processes -n 1").MillionsPerCpuSecond, heap, "M", "≥ 0.7");
        yield return new("A calendar of 100,000 pending events against one of 10, events a second", Hold(100_000), Hold(10), "M");
    }

    public static IEnumerable<Comparison> Others(Bench bench)
    {
        var ours = bench.Run(1e8, "mm1-processes -n 1").MillionsPerCpuSecond;
        var simPy = bench.Time(["/usr/bin/python3", Checkout.File("tests/Benchmarks/Baselines/simpy_mm1.py"), "300000"]);
        yield return new("`mm1-processes` against SimPy", ours, 0.3 / simPy.Cpu, "M");
        var ns3 = bench.Time([bench.Compile("tests/Benchmarks/Baselines/ns3_mm1.cc", "-lns3-core"), "5000000"]);
        yield return new("`mm1-events` against ns-3", bench.Run(2e8, "mm1-events -n 1").MillionsPerCpuSecond, 5 / ns3.Cpu, "M");
    }

    public static IEnumerable<Comparison> Quantiles(Bench bench)
    {
        // So heavy a load that neither precision is reached.
        const string Queue = "mm1 -n 1 --set load=0.998";
        var without = bench.Run(1e9, Queue).MillionsPerCpuSecond;
        foreach (var precision in (string[])["1%", "0.1%"])
        {
            var with = bench.Run(1e9, $"{Queue} --quantile 0.5 --metric wait:{precision}").MillionsPerCpuSecond;
            yield return new($"A quantile to {precision}, for each observation", 1e3 / with - 1e3 / without, null, "ns", "≤ 5 ns");
        }
    }

    private static double Hold(int pending)
    {
        var run = Simulate.Run(new HoldModel(pending), new() { Parallel = 1, Precision = 1e-7, MaxObservations = 30_000_000 });
        return run.TotalObservations / run.ElapsedSeconds / 1e6;
    }

    private static double Baseline(Bench bench, string source, double customers) =>
        customers / 1e6 / bench.Time([bench.Compile($"tests/Benchmarks/Baselines/{source}"), Format.Exact(customers)]).Cpu;

    /// <summary>The hold model: each event schedules one more, so the calendar keeps its size.</summary>
    private sealed record HoldModel(int Pending) : IModel
    {
        public void Start(Simulator sim)
        {
            var (delay, held) = (sim.Stream("delays").Exponential(1), sim.Metric("held"));
            SimEvent hold = null!;
            hold = sim.Event(() =>
            {
                var time = delay.Next();
                held.Record(time);
                hold.After(time);
            });
            for (var i = 0; i < Pending; i++)
            {
                hold.After(delay.Next());
            }
        }
    }
}
