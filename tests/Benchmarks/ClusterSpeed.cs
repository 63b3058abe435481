using System.Diagnostics;
using System.Text.Json;

namespace Halfwidth.Benchmarks;

/// <summary>Two engines of one slot, with the other services, the broker and the database on the same machine.</summary>
internal static class ClusterSpeed
{
    private const string Endless = "run mm1 --precision 1e-7 --max-observations 1e15 --json";

    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        const string Few = $"{Endless} -n 2 --max-time 30s", Many = $"{Endless} -n 1000 --max-time 30s";
        var (few, many) = (Pace(Command.Halfwidth(Few).Result), Pace(Command.Halfwidth(Many).Result));
        using var cluster = new Cluster(Checkout.File("examples/python"));
        var gateway = cluster.Gateway;
        yield return new("A new cluster against direct, observations a second", Pace(gateway.Halfwidth(Few).Result), few, "M", "≥ 0.9");
        yield return new("Its second run", Pace(gateway.Halfwidth(Few).Result), few, "M", "≥ 0.9");

        var before = Cpu(cluster.Analyser);
        yield return new("With 1,000 replications", Pace(gateway.Halfwidth(Many).Result), many, "M");
        yield return new("The analyser's share of a core for them", 100 * (Cpu(cluster.Analyser) - before) / 30, null, "%", "< 100 %");

        var delays = Enumerable.Range(0, 10).Select(_ => gateway.Halfwidth("run mm1 -n 2 --precision 0.3% --json").Result.Id).ToArray()
            .Select(id => cluster.Engines.Max(engine => Logged(engine, "Dropped", id)) - Logged(cluster.Analyser, "Converged", id));
        yield return new(
            "From the analyser's Stop to the last engine, worst of 10",
            delays.Max().TotalMilliseconds,
            null,
            "ms",
            "≤ 200 ms");

        var elastic = gateway.Submit("{'model':'mm1','precision':1e-7,'maxObservations':1e15}");
        gateway.WaitFor(elastic, run => run.Replications.Count == 2);
        var clock = Stopwatch.StartNew();
        cluster.Add("engine");
        gateway.WaitFor(elastic, run => run.Replications.Count == 3);
        yield return new("From starting an engine to its first pooled checkpoint", clock.Elapsed.TotalSeconds, null, "s", "≤ 3 s");
    }

    private static double Pace(RunResult run) => run.TotalObservations / run.ElapsedSeconds / 1e6;

    private static double Cpu(Service service) => Process.GetProcessById(service.Process!.Id).TotalProcessorTime.TotalSeconds;

    private static DateTime Logged(Service service, string word, string id)
    {
        string? line = null;
        Command.WaitUntil(() => (line = Array.Find(service.Log.Split('\n'), l => l.Contains(word) && l.Contains(id))) is not null, word);
        return JsonElement.Parse(line!).GetProperty("@t").GetDateTime();
    }
}
