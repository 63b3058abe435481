namespace Halfwidth.Benchmarks;

/// <summary>Python functions under the installed wheel, against what a modeller would write without it.</summary>
internal static class PythonSpeed
{
    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        var python = bench.Python;
        var (tool, model) =
            (Path.Combine(Path.GetDirectoryName(python)!, "halfwidth"), Checkout.File("tests/Benchmarks/Baselines/slow_import.py"));
        var pool = bench.Time([python, model, "pool"]).Wall;
        yield return new(
            "2,000 executions of 5 ms, with an import of 0.4 s, against `multiprocessing.Pool`", bench.Time([python, model, "run"]).Wall,
            pool, "s", "≤ 1.2");
        yield return new(
            "The same from the command line", bench.Time([tool, "run", $"{model}:day", "--replications", "2000"]).Wall, pool, "s", "≤ 1.2");
    }

    /// <summary>Each figure is the mean over some seeds, since the number of days that a run needs depends on its seed.</summary>
    public static IEnumerable<Comparison> TimeToAnswer(Bench bench)
    {
        var (python, model) = (bench.Python, Checkout.File("tests/Benchmarks/Baselines/simpy_day.py"));
        double Seconds(string way) => Enumerable.Range(1, 3).Average(seed => bench.Time([python, model, way, $"{seed}"], runs: 1).Wall);
        var ours = Seconds("halfwidth");
        yield return new("A SimPy clinic to 2%, against a `Pool` that knows how many days it needs", ours, Seconds("exact"), "s");
        yield return new("Against a `Pool` that takes the next round number", ours, Seconds("round"), "s");
    }
}
