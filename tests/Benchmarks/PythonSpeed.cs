namespace Halfwidth.Benchmarks;

/// <summary>Python functions under the installed wheel, against what a modeller would write without it.</summary>
internal static class PythonSpeed
{
    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        var python = Packages.InstallWheel(bench.Scratch);
        var (tool, model) = (Path.Combine(Path.GetDirectoryName(python)!, "halfwidth"), Checkout.File("tests/Benchmarks/Baselines/slow_import.py"));
        var pool = bench.Time([python, model, "pool"]).Wall;
        yield return new("2,000 executions of 5 ms, with an import of 0.4 s, against `multiprocessing.Pool`", bench.Time([python, model, "run"]).Wall, pool, "s", "≤ 1.2");
        yield return new("The same from the command line", bench.Time([tool, "run", $"{model}:day", "--replications", "2000"]).Wall, pool, "s", "≤ 1.2");
    }
}
