using System.Net;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>Faults that must cost no work, or only what cannot be saved.</summary>
public class ClusterFaultTests(RunningCluster running) : IClassFixture<RunningCluster>
{
    private const string Steady = "'model':'steady','seed':7,'precision':0.01,'minObservations':0";
    private static readonly TimeSpan BeyondExpiry = TimeSpan.FromSeconds(8);

    private readonly Cluster cluster = running.Cluster;
    private readonly Service gateway = running.Cluster.Gateway;
    private readonly Scratch scratch = running.Scratch;

    private int ProcessesStarted => Directory.GetFiles(scratch["models/running"]).Length;

    [Theory]
    [InlineData("stalls")]
    [InlineData("raises an alarm")]
    [InlineData("restarts")]
    public void No_replication_starts_again_when_the_broker(string fault)
    {
        WaitUntilIdle();
        var (hold, before, logged) = (scratch.Write("models/hold", ""), ProcessesStarted, cluster.Engines[0].Log.Count('\n'));
        var id = gateway.Submit($"{{{Steady},'parallel':2}}");
        gateway.WaitFor(id, run => run.TotalObservations > 3000);
        var broker = (LocalBroker)cluster.Broker;
        (Action Begin, Action End) outage = fault switch
        {
            "stalls" => (broker.Stall, broker.Wake),
            "restarts" => (broker.Kill, broker.Start),
            _ => (() => broker.LimitMemory(0), () => broker.LimitMemory(0.4)),
        };

        outage.Begin();
        Thread.Sleep(BeyondExpiry);
        var (readiness, during) =
            (cluster.Engines[0].Send("GET /health/ready").Status, gateway.Read<RunResult>("POST /api/v1/runs", "{'model':'quick'}"));
        outage.End();
        cluster.WaitUntilWhole();
        File.Delete(hold);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, readiness);
        Assert.Contains("the broker", during.Waiting);
        Assert.Equal(RunStatus.Converged, gateway.Finish(during.Id).Status);
        Assert.True(gateway.Finish(id) is { Status: RunStatus.Converged, LostWork: null });
        Assert.Equal(2, ProcessesStarted - before);
        Assert.InRange(cluster.Engines[0].Log.Count('\n') - logged, 2, 12);
    }

    [Fact]
    public void An_engine_that_was_cut_off_keeps_its_work()
    {
        using var network = new Relay(cluster.Broker.Port);
        network.Start();
        var address = cluster.BrokerAddress.Replace($":{cluster.Broker.Port}", $":{network.Port}");
        using var far = new Command([Checkout.Tool, "engine", "--broker", address, "--name", "far", "--models", scratch["models"]]);
        var (hold, before) = (scratch.Write("models/hold", ""), ProcessesStarted);
        var id = gateway.Submit($"{{{Steady},'parallel':2,'engines':'far'}}");
        gateway.WaitFor(id, run => run.TotalObservations > 3000);

        network.Stall();
        var waiting = gateway.WaitFor(id, run => run.Waiting is not null).Waiting;
        network.Wake();
        File.Delete(hold);

        Assert.Contains("an engine called far. Those connected are called engine0 and engine1", waiting);
        Assert.True(gateway.Finish(id) is { Status: RunStatus.Converged, LostWork: null });
        Assert.Equal(2, ProcessesStarted - before);
        Command.Signal(far.Id, "TERM");
        cluster.WaitUntilWhole();
    }

    [Fact]
    public void A_stalled_database_is_not_ready_and_costs_no_work()
    {
        WaitUntilIdle();
        var (hold, before) = (scratch.Write("models/hold", ""), ProcessesStarted);
        var id = gateway.Submit($"{{{Steady},'parallel':2}}");
        gateway.WaitFor(id, run => run.TotalObservations > 3000);

        cluster.Database.Stall();
        var answers = Array.ConvertAll([gateway, cluster.Analyser, cluster.Directory], service => service.Send("GET /health/ready").Body);
        cluster.Database.Wake();
        File.Delete(hold);

        Assert.All(answers, answer => Assert.StartsWith("Unhealthy The database", answer));
        Assert.Equal(RunStatus.Converged, gateway.Finish(id).Status);
        Assert.Equal(2, ProcessesStarted - before);
    }

    [Fact]
    public void Killing_every_service_repeats_only_the_executions_in_flight()
    {
        var (hold, started) = (scratch.Write("models/hold", ""), scratch.Write("models/started", ""));
        var id = gateway.Submit("{'model':'day','replications':30,'seed':1}");

        // One execution is held, so the others finish beyond a gap, and then a second is held too.
        Command.WaitUntil(() => File.ReadAllLines(started).Length == TestCatalogue.LastHeld + 1, "both slots are held");
        Thread.Sleep(TimeSpan.FromSeconds(1));
        Service[] services = [cluster.Analyser, cluster.Directory, .. cluster.Engines];
        Array.ForEach(services, service => service.Kill());
        File.Delete(hold);
        Array.ForEach(services, service => service.Start());

        Assert.Equal(30, gateway.Finish(id).Replications.Count);
        Assert.Equal(30 + cluster.Engines.Length, File.ReadAllLines(started).Length);
        cluster.WaitUntilWhole();
    }

    [Fact]
    public void An_engine_that_is_told_to_stop_finishes_its_execution()
    {
        var (hold, started) = (scratch.Write("models/hold", ""), scratch.Write("models/started", ""));
        var id = gateway.Submit("{'model':'day','replications':30,'seed':1}");
        Command.WaitUntil(() => File.ReadAllLines(started).Length == TestCatalogue.LastHeld + 1, "both slots are held");
        var leaving = cluster.Engines[0];

        Command.Signal(leaving.Process!.Id, "TERM");
        Command.WaitUntil(() => leaving.Log.Contains("Finishing the executions"), "it drains");
        File.Delete(hold);
        Command.WaitUntil(() => leaving.Process.HasExited, "it has left");

        Assert.Null(gateway.Finish(id).LostWork);
        Assert.Equal(30, File.ReadAllLines(started).Length);
        leaving.Kill();
        leaving.Start();
        cluster.WaitUntilWhole();
    }

    [Fact]
    public void A_run_is_pinned_to_one_version_and_a_bad_manifest_is_skipped()
    {
        using var other = new Scratch();
        var folder = TestCatalogue.Write(other);
        File.WriteAllText(other["models/day.py"], File.ReadAllText(other["models/day.py"]).Replace("gauss(10", "gauss(110"));
        other.Write("models/broken.yaml", "program: [");
        using var engine = cluster.Add("engine", ("Halfwidth__Models", folder), ("Halfwidth__Name", "newer"));
        Command.WaitUntil(() => gateway.Engines().Length == 3, "it has joined");

        var result = gateway.Finish(gateway.Submit("{'model':'day','replications':40,'values':true}"));

        Assert.Single(result.Replications.Select(execution => execution.Values!["wait"] > 60).Distinct());
        Assert.Contains("newer skipped a model", gateway.Halfwidth("engines").Errors);
        Assert.Contains("broken.yaml", gateway.Send("POST /api/v1/runs", "{'model':'broken'}").Body);
        Command.Signal(engine.Process!.Id, "TERM");
        cluster.WaitUntilWhole();
    }

    [Fact]
    public void A_run_that_keeps_killing_its_engine_fails_by_name()
    {
        using var victim = cluster.Add("engine", ("Halfwidth__Name", "victim"));
        var id = gateway.Submit("{'model':'killer','parallel':1,'engines':'victim'}");

        var result = gateway.WaitFor(id, run =>
        {
            if (victim.Process!.HasExited)
            {
                victim.Kill();
                victim.Start();
            }

            return run.IsFinished;
        });

        Assert.Contains($"The run {id} of killer has killed its engine", result.Error);
        victim.Kill();
        cluster.WaitUntilWhole();
    }

    [Fact]
    public void A_tiny_run_rests_a_replication_of_an_elastic_one_which_then_goes_on()
    {
        var (hold, before) = (scratch.Write("models/hold", ""), ProcessesStarted);
        var id = gateway.Submit($"{{{Steady}}}");
        gateway.WaitFor(id, run => run.Replications.Count == 2);

        gateway.Finish(gateway.Submit("{'model':'mm1'}"));
        File.Delete(hold);

        Assert.Equal(2, gateway.Finish(id).Replications.Count);
        Assert.Equal(2, ProcessesStarted - before);
    }

    [Fact]
    public async Task Three_hundred_readers_of_one_run_all_get_its_result()
    {
        var id = gateway.Submit("{'model':'mm1','engines':'absent'}");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            DefaultRequestHeaders = { Authorization = new("Bearer", gateway.Key) },
        };
        var readers = await Task.WhenAll(Enumerable.Range(0, 300).Select(_ =>
            http.GetAsync(
                $"{gateway.Url}/api/v1/runs/{id}/events", HttpCompletionOption.ResponseHeadersRead,
                TestContext.Current.CancellationToken)));

        var connections = int.Parse(
            ((LocalDatabase)cluster.Database).Query("SELECT COUNT(*) FROM pg_stat_activity WHERE datname = 'halfwidth'"), provider: null);
        gateway.Stop(id);

        Assert.InRange(connections, 1, 31);
        Assert.All(
            await Task.WhenAll(readers.Select(reader => reader.Content.ReadAsStringAsync())),
            events => Assert.Contains("event: result", events));
    }

    [Fact]
    public void An_upload_of_several_parts_reaches_every_engine_and_is_deleted_with_its_run()
    {
        using var folder = new Scratch();
        var noise = new byte[9 << 20];
        new Random(1).NextBytes(noise);
        folder.Write("data/noise.bin", noise);
        folder.Write("model.py", "import os, random\ndef size(seed): return os.path.getsize('data/noise.bin') + random.random()");

        var result = gateway.Halfwidth($"run model.py:size --upload {folder.Folder} --replications 200 --json").Succeeded().Result;

        Expect.Near(noise.Length + 0.5, result["value"]);
        gateway.Halfwidth($"delete {result.Id} {result.Request.Upload}").Succeeded();
        Command.WaitUntil(
            () => ((LocalDatabase)cluster.Database).Query($"""
                SELECT (SELECT COUNT(*) FROM gateway_upload_parts) + (SELECT COUNT(*) FROM gateway_runs WHERE id = '{result.Id}')
                    + (SELECT COUNT(*) FROM analyser_runs WHERE result LIKE '%model.py%')
                """) == "0",
            "nothing of them is left");
    }

    /// <summary>While an earlier run holds a slot, two replications share an engine, and one starts again when it is moved.</summary>
    private void WaitUntilIdle() =>
        Command.WaitUntil(() => gateway.Engines().Count(engine => engine.Work.Count == 0) == cluster.Engines.Length, "the engines are idle");
}
