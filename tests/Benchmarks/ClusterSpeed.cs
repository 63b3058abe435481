using System.Diagnostics;
using System.Text.Json;

namespace Halfwidth.Benchmarks;

/// <summary>Two engines of one slot, with the other services, the broker and the database on the same machine.</summary>
internal static class ClusterSpeed
{
    private const string Endless = "run mm1 --precision 1e-7 --max-observations 1e15 --json";

    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        (string Name, string Options)[] runs = [("a 30 s run", "-n 2 --max-time 30s"), ("1,000 replications", "-n 1000 --max-time 30s")];
        var direct = Array.ConvertAll(runs, run => Pace(Command.Halfwidth($"{Endless} {run.Options}").Result));
        using var cluster = new Cluster(Checkout.File("examples/python"));
        var gateway = cluster.Gateway;
        gateway.Halfwidth($"{Endless} -n 100 --max-time 5s");
        for (var i = 0; i < runs.Length; i++)
        {
            var before = Cpu(cluster.Analyser);
            var result = gateway.Halfwidth($"{Endless} {runs[i].Options}").Result;
            yield return new($"Cluster against direct, {runs[i].Name}, observations a second", Pace(result), direct[i], "M", "≥ 0.9");
            yield return new($"The analyser's share of a core, {runs[i].Name}", 100 * (Cpu(cluster.Analyser) - before) / 30, null, "%");
        }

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
