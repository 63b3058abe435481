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

    /// <summary>The fastest of four runs, so a server has compiled its code.</summary>
    public static IEnumerable<Comparison> FineQuantiles(Bench bench)
    {
        (string Name, string Line)[] runs =
        [
            ("The 0.99 quantile of `mm1` to 0.3%", "run mm1 --quantile 0.99 --precision 0.3% -n 2 --seed 1 --json"),
            ("Its median to 0.2%, on 8 replications", "run mm1 --quantile 0.5 --precision 0.2% -n 8 --seed 1 --json"),
        ];
        double Seconds(Func<Finished> run) => Enumerable.Range(0, 4).Min(_ => run().Succeeded().Result.ElapsedSeconds);
        var locally = Array.ConvertAll(runs, run => Seconds(() => Command.Run([bench.Tool, .. run.Line.Split(' ')])));
        using (var server = Service.Serve(bench.Scratch, tool: bench.Tool))
        {
            foreach (var (run, local) in runs.Zip(locally))
            {
                yield return new(
                    $"{run.Name}: `serve` against a local run", Seconds(() => server.Halfwidth(run.Line)), local, "s", "≤ 1.5");
            }
        }

        using var cluster = new Cluster(Checkout.File("examples/python"));
        foreach (var (run, local) in runs.Zip(locally))
        {
            yield return new($"{run.Name}: on RabbitMQ", Seconds(() => cluster.Gateway.Halfwidth(run.Line)), local, "s", "≤ 1.5");
        }
    }

    /// <summary>Executions that only sleep leave the cores free, so that many slots can be tried on a small machine.</summary>
    public static IEnumerable<Comparison> ManySlots(Bench bench)
    {
        const int Engines = 4, SlotsEach = 50, Executions = 12_000;
        var manifest = bench.Scratch.Write("sleepers/sleeper.yaml", "program: [sh, -c, 'sleep 1; echo wait 1.$HALFWIDTH_SEED']");
        using var cluster = new Cluster(Path.GetDirectoryName(manifest)!, engines: 0);
        for (var i = 0; i < Engines; i++)
        {
            cluster.Add("engine", ("Halfwidth__Slots", $"{SlotsEach}"));
        }

        Command.WaitUntil(() => cluster.Gateway.Engines().Length == Engines, "the engines are listed");
        var run = cluster.Gateway.Halfwidth($"run sleeper --replications {Executions} --json").Result;
        yield return new(
            "200 slots with executions that sleep for 1 s: the share of their time that is used",
            100 * Executions / run.ElapsedSeconds / (Engines * SlotsEach), null, "%", "≥ 90 %");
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
