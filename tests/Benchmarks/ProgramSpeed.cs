using System.Globalization;

namespace Halfwidth.Benchmarks;

/// <summary>How fast observations come in from a program, whose own processor time is counted too.</summary>
internal static class ProgramSpeed
{
    private const int Lines = 1_000_000;
    private const int Repeats = 100;

    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        foreach (var (form, format) in ((string, string)[])[("3.141593", "{0:F6}"), ("wait 3.141592653589793", "wait {0:R}")])
        {
            var random = new Random(1);
            var lines = Enumerable
                .Range(0, Lines)
                .Select(_ => string.Format(CultureInfo.InvariantCulture, format, -9 * Math.Log(random.NextDouble())));
            File.WriteAllLines(bench.Scratch["lines"], lines);
            var timing = bench.Run(Lines * Repeats, $"-n 1 -- cat {string.Join(' ', Enumerable.Repeat(bench.Scratch["lines"], Repeats))}");
            yield return new($"Lines like `{form}` per CPU-second", timing.MillionsPerCpuSecond, null, "M", "≥ 15 M");
        }

        var packed = bench.Run(5e8, $"-n 1 -- {bench.Compile("tests/Benchmarks/Baselines/sender.c", "-I", Checkout.File("sdk/c"))}");
        yield return new("Observations from C under `halfwidth.h` per CPU-second", packed.MillionsPerCpuSecond, null, "M", "≥ 50 M");
        yield return EachExecution(bench);
    }

    /// <summary>The time for further executions, so that neither side's start-up counts.</summary>
    private static Comparison EachExecution(Bench bench)
    {
        const int Few = 1000, Many = 6000;
        var (program, slots) = (bench.Compile("tests/Benchmarks/Baselines/empty.c"), Format.Exact(Environment.ProcessorCount));
        double Ours(int count) => bench.Time([bench.Tool, "run", "--replications", Format.Exact(count), "--", program, "{seed}"]).Wall;
        double Theirs(int count)
        {
            File.WriteAllLines(bench.Scratch["seeds"], Enumerable.Range(1, count).Select(seed => Format.Exact(seed)));
            return bench.Time(["sh", "-c", $"xargs -P {slots} -n 1 {program} < {bench.Scratch["seeds"]} > /dev/null"]).Wall;
        }

        double Milliseconds(Func<int, double> time) => 1000 * (time(Many) - time(Few)) / (Many - Few);
        return new("Each execution of an empty C program against `xargs -P`", Milliseconds(Ours), Milliseconds(Theirs), "ms", "≤ 1.3");
    }
}
