namespace Halfwidth.Benchmarks;

/// <summary>Built-in models through the whole pipeline, start-up included.</summary>
internal static class ModelSpeed
{
    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        var one = bench.Run(1e9, "mm1 -n 1");
        yield return new("`mm1` against C, customers per CPU-second", one.MillionsPerCpuSecond, Baseline(bench, "recursion.c", 2e8), "M", "≥ 1.5");
        foreach (var generator in (string[])["philox", "mrg32k3a"])
        {
            var other = bench.Run(1e8, $"mm1 -n 1 --generator {generator}");
            yield return new($"`mm1` on `{generator}` against `xoshiro`", other.MillionsPerCpuSecond, one.MillionsPerCpuSecond, "M");
        }

        yield return new("Two cores against one, customers a second", 2e3 / bench.Run(2e9, "mm1 -n 2").Wall, 1e3 / one.Wall, "M", "≥ 1.8");
        yield return new("Peak memory, 10^9 observations against 10^6", one.PeakMegabytes, bench.Run(1e6, "mm1 -n 1").PeakMegabytes, "MB", "≈ 1");
    }

    private static double Baseline(Bench bench, string source, double customers) =>
        customers / 1e6 / bench.Time([bench.Compile($"tests/Benchmarks/Baselines/{source}"), Words.Exact(customers)]).Cpu;
}
