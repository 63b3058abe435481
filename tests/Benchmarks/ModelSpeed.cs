using System.Globalization;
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
        (string Name, string InC, double Waits, IModel Events, IModel Processes)[] models =
        [
            ("mm1", "event_heap.c", 1e8, new MM1Events(0.9), new MM1Processes(0.9)),
            ("hospital", "hospital.c", 3e7, new Hospital.Events(), new Hospital.Processes()),
            ("network", "network.c", 2e7, new Network.Events(), new Network.Processes()),
        ];
        foreach (var (name, source, waits, events, processes) in models)
        {
            var inC = bench.Time([bench.Compile($"tests/Benchmarks/Baselines/{source}"), Format.Exact(waits)]);
            var (speedInC, mean) = (waits / 1e6 / inC.Cpu, MeanWait(inC));
            yield return new($"`{name}` in events against C, customers per CPU-second", Speed(events, waits, mean), speedInC, "M", "≥ 1.5");

            var speed = Speed(processes, waits, mean);
            yield return new($"`{name}` in processes against C", speed, speedInC, "M", "≥ 0.7");

            var simPy =
                bench.Time(["/usr/bin/python3", Checkout.File("tests/Benchmarks/Baselines/simpy_models.py"), name, "500000"], runs: 1);
            RefuseOtherModel(MeanWait(simPy), mean, tolerance: 0.2);
            yield return new($"`{name}` in processes against SimPy", speed, 0.5 / simPy.Cpu, "M");
        }

        yield return new(
            "A calendar of 100,000 pending events against one of 10, events a second", Speed(new HoldModel(100_000), 5e7, 1),
            Speed(new HoldModel(10), 5e7, 1), "M");
    }

    public static IEnumerable<Comparison> Others(Bench bench)
    {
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

    /// <summary>Millions of observations in a second of this process's time, analysis included.</summary>
    private static double Speed(IModel model, double observations, double expectedMean) => Enumerable.Range(0, 3).Max(_ =>
    {
        var before = Environment.CpuUsage.TotalTime;
        var run = Simulate.Run(model, new() { Parallel = 1, Seed = 1, Precision = 1e-7, MaxObservations = (long)observations });
        RefuseOtherModel(run.Metrics[0].Estimate!.Value, expectedMean, tolerance: 0.03);
        return run.TotalObservations / (Environment.CpuUsage.TotalTime - before).TotalSeconds / 1e6;
    });

    private static double MeanWait(Timing baseline) => double.Parse(baseline.Finished.Output.Split(' ')[^1], CultureInfo.InvariantCulture);

    private static void RefuseOtherModel(double mean, double expected, double tolerance)
    {
        if (Math.Abs(mean / expected - 1) > tolerance)
        {
            throw new InvalidOperationException($"A mean of {mean} against {expected}: these are not the same model.");
        }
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
