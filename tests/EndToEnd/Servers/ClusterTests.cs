using System.Net;

namespace Halfwidth.Tests.EndToEnd;

public sealed class RunningCluster : IDisposable
{
    public RunningCluster() => Cluster = new(TestCatalogue.Write(Scratch));

    internal Scratch Scratch { get; } = new();

    internal Cluster Cluster { get; }

    public void Dispose()
    {
        Cluster.Dispose();
        Scratch.Dispose();
    }
}

public class ClusterTests(RunningCluster running) : IClassFixture<RunningCluster>
{
    private const string Endless = "'model':'mm1','precision':1e-6,'maxObservations':1e15";

    private readonly Cluster cluster = running.Cluster;
    private readonly Service gateway = running.Cluster.Gateway;
    private readonly Scratch scratch = running.Scratch;

    [Theory]
    [MemberData(nameof(ServeTests.Requests), MemberType = typeof(ServeTests))]
    public void The_cluster_gives_the_digits_of_a_local_run(string line) =>
        Assert.Equal(Command.Halfwidth($"{line} --models {scratch["models"]}").Result.Metrics, gateway.Halfwidth(line).Result.Metrics);

    [Fact]
    public async Task The_dashboard_shows_a_sweep_and_an_engine_that_leaves_and_returns()
    {
        var sweep = gateway
            .Read<System.Text.Json.JsonElement>("POST /api/v1/sweeps", "{'model':'mm1','vary':{'load':[0.2,0.4]}}")
            .GetProperty("id");
        await using var browser = await Browser.Open($"{gateway.Url}/#/sweeps");
        await browser.Fill("API key", gateway.Key!);
        await browser.Press("Sign in");
        await browser.Page.Locator($"a[href$='{sweep}']").ClickAsync();
        await browser.Sees("#headline", "2 of 2 points converged");
        await browser.Page.GetByText("Engines", new() { Exact = true }).ClickAsync();
        await browser.Counts("tbody tr", cluster.Engines.Length);

        cluster.Engines[0].Kill();
        await browser.Counts("tbody tr", cluster.Engines.Length - 1);

        cluster.Engines[0].Start();
        await browser.Counts("tbody tr", cluster.Engines.Length);
    }

    [Theory]
    [InlineData("an engine")]
    [InlineData("all engines")]
    [InlineData("analyser")]
    [InlineData("directory")]
    [InlineData("gateway")]
    [InlineData("database")]
    public void The_digits_survive_a_SIGKILL_in_mid_run(string victim)
    {
        var local = Command.Halfwidth($"run steady -n 3 --seed 7 --precision 1% --min-observations 0 --json --models {scratch["models"]}").Result;
        Part[] parts = victim switch
        {
            "an engine" => [cluster.Engines[0]],
            "all engines" => cluster.Engines,
            "analyser" => [cluster.Analyser],
            "directory" => [cluster.Directory],
            "gateway" => [gateway],
            _ => [cluster.Database],
        };
        var hold = scratch.Write("models/hold", "");
        var id = gateway.Submit("{'model':'steady','parallel':3,'seed':7,'precision':0.01,'minObservations':0}");
        gateway.WaitFor(id, run => run.TotalObservations > 4000);
        if (victim.Contains("engine"))
        {
            // The directory learns how much would be lost from the engines' heartbeats, and the next is a little later.
            Thread.Sleep(TimeSpan.FromSeconds(2));
        }

        var justAccepted = gateway.Submit("{'model':'mm1','parallel':2}");

        Array.ForEach(parts, part => part.Kill());
        File.Delete(hold);
        if (victim == "database")
        {
            Assert.Equal(HttpStatusCode.ServiceUnavailable, cluster.Analyser.Send("GET /health/ready").Status);
            Assert.Equal(HttpStatusCode.OK, cluster.Analyser.Send("GET /health/live").Status);
        }

        Array.ForEach(parts, part => part.Start());
        cluster.WaitUntilWhole();

        Assert.Equal(local.Metrics, gateway.Finish(id).Metrics);
        Assert.Equal(victim.Contains("engine"), gateway.Finish(id).LostWork is { Replications: > 0, Observations: > 0 });
        Assert.Equal(RunStatus.Converged, gateway.Finish(justAccepted).Status);
        Expect.ProcessesGone(scratch["models/running"]);
    }

    [Fact]
    public void An_elastic_run_takes_a_new_engine_replaces_a_dead_one_and_replays()
    {
        var hold = scratch.Write("models/hold", "");
        var id = gateway.Submit("{'model':'steady','precision':1e-6}");
        gateway.WaitFor(id, run => run.Replications.Count == 2);
        using (cluster.Add("engine"))
        {
            gateway.WaitFor(id, run => run.Replications.Count == 3);
        }

        cluster.Engines[0].Kill();
        cluster.Engines[0].Start();
        gateway.WaitFor(id, run => run.Replications.Count == 4);

        var result = gateway.Stop(id);
        File.Delete(hold);
        Assert.Equal([0, 1, 2, 3], result.Replications.Select(replication => replication.Substream));
        var saved = scratch.Write("elastic.json", ResultJson.Write(result));
        Expect.Ended(Command.Halfwidth($"replay {saved} --models {scratch["models"]}"), 3, "matches");
        cluster.WaitUntilWhole();
    }

    [Fact]
    public void A_model_that_crashes_or_hangs_fails_only_its_own_run()
    {
        string[] ids = [.. ((string[])["crash", "hang", "steady"]).Select(model => gateway.Submit($"{{'model':'{model}','parallel':2}}"))];

        Assert.Contains("exit code 1", gateway.Finish(ids[0]).Error);
        Assert.Contains("hung", gateway.Finish(ids[1]).Error);
        Assert.Equal(RunStatus.Converged, gateway.Finish(ids[2]).Status);
        Expect.ProcessesGone(scratch["models/running"]);
    }

    [Fact]
    public void A_run_uses_only_the_engines_it_names_and_class_3_runs_nicely()
    {
        using (var spare = cluster.Add("engine", ("Halfwidth__Name", "spare"), ("Halfwidth__Class", "3")))
        {
            var id = gateway.Submit($"{{{Endless},'engines':['spare']}}");
            Command.WaitUntil(() => gateway.Engines().Any(engine => engine.Work.Any(work => work.RunId == id)), "it has started");

            Assert.Equal("spare", gateway.Engines().Single(engine => engine.Work.Any(work => work.RunId == id)).Name);
            Assert.Contains("19", Command.Run("ps", "-Lo", "ni=", "-p", Format.Exact(spare.Process!.Id)).Output);
            Command.Signal(spare.Process.Id, "TERM");
            Command.WaitUntil(() => spare.Process.HasExited, "it has shut down");
            gateway.Stop(id);
        }

        cluster.WaitUntilWhole();
    }

    [Fact]
    public void Replicas_of_the_analyser_and_gateway_share_the_runs()
    {
        using var second = cluster.Add("gateway");
        using var analyser = cluster.Add("analyser");
        second.WaitUntilReady();
        var expected = Command.Halfwidth("run mm1 -n 2 --seed 3 --json").Result.Metrics;

        Command.WaitUntil(
            () =>
            {
                string[] ids = [.. Enumerable.Range(0, 8).Select(_ => second.Submit("{'model':'mm1','parallel':2,'seed':3}"))];
                Assert.All(ids, id => Assert.Equal(expected, gateway.Finish(id).Metrics));
                return analyser.Log.Contains("Converged");
            },
            "the second analyser has finished a run");
    }

    [Fact]
    public void Logs_and_traces_follow_a_run_and_never_hold_a_key()
    {
        var id = gateway.Finish(gateway.Submit("{'model':'steady','parallel':2,'precision':0.01}")).Id;

        Assert.All([gateway, cluster.Analyser, .. cluster.Engines], service =>
        {
            Command.WaitUntil(() => service.Log.Contains($"\"RunId\":\"{id}\""), "the run is in the log");
            Assert.Contains($"\"@tr\":\"{id}{id}\"", service.Log);
            Assert.DoesNotContain("development-", service.Log);
        });
        Assert.Contains("halfwidth_checkpoint_lag", cluster.Analyser.Send("GET /metrics").Body);
        Assert.Contains("halfwidth_slots_free", cluster.Directory.Send("GET /metrics").Body);
        Assert.Contains("halfwidth_replications_waiting", cluster.Directory.Send("GET /metrics").Body);
        Assert.Contains("halfwidth_observations_per_second", cluster.Engines[0].Send("GET /metrics").Body);
    }

    [Fact]
    public void Without_the_key_the_API_is_closed() =>
        Assert.Equal(HttpStatusCode.Unauthorized, gateway.Send("GET /api/v1/runs", null, ("Authorization", "Bearer wrong")).Status);
}
