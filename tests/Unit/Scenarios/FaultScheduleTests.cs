using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

public class FaultScheduleTests
{
    [Theory]
    [InlineData("{'model':'mm1','inputs':{'load':0.3},'metrics':['wait:10%','response:3%'],'parallel':3,'minObservations':0}")]
    [InlineData("{'model':'mm1','inputs':{'load':0.5},'precision':0.001,'quantiles':0.9,'parallel':2,'maxObservations':3000}")]
    public void A_reproducible_run_keeps_its_digits_under_any_schedule_of_faults(string json)
    {
        var direct = Runs.Of(Runs.Request(json));

        ForEachSchedule(direct.Request, result => Assert.Equal(direct.Metrics, result.Metrics));
    }

    [Theory]
    [InlineData("'method':'independent','horizon':20,'warmup':'none','indifference':0.1")]
    [InlineData("'minObservations':8000,'indifference':0.1")]
    public void A_race_keeps_its_digits_under_any_schedule_of_faults(string fields)
    {
        var direct = Runs.Of(
            Runs.Request($"{{'model':'mm1','vary':{{'load':[0.5,0.3,0.35]}},'minimise':'wait','independentStreams':true,{fields}}}"));

        Assert.Equal(RunStatus.Converged, direct.Status);
        ForEachSchedule(
            direct.Request, result => Assert.Equal(ResultJson.Write(direct.Scenarios), ResultJson.Write(result.Scenarios)), schedules: 60);
    }

    [Fact]
    public void An_elastic_run_never_reuses_a_substream_and_replays_under_any_schedule_of_faults()
    {
        var request = Runs.Request("{'model':'mm1','inputs':{'load':0.3},'metrics':['wait:15%',{'name':'response','quantiles':0.5}],'seed':1,'minObservations':0}");

        ForEachSchedule(RequestResolver.Resolve(request, Catalogue.BuiltIn.Find("mm1").Info, Parallelism.All), result =>
        {
            Assert.Equal(RunStatus.Converged, result.Status);
            Assert.Equal(result.Metrics, Replay.Recompute(result, Catalogue.BuiltIn, TestContext.Current.CancellationToken).Metrics);
        });
    }

    [Theory]
    [InlineData(3)]
    [InlineData(null)]
    public void A_program_that_ends_becomes_a_run_of_executions_under_any_schedule_of_faults(int? parallel)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs the program echo. Run scripts/test on Debian for it.");
        var request = new RunRequest { Program = ["echo", "Mean wait: 1.{seed}"], Precision = 0.2, Seed = 1 };
        var catalogue = new Catalogue([ProgramModel.Of(request)]);
        var declared = new LocalRuns(catalogue).Run(request with { Method = "independent" }, TestContext.Current.CancellationToken);
        var resolved = RequestResolver.Resolve(request, catalogue.Models[0], new(parallel));

        Assert.Equal(RunStatus.Converged, declared.Status);
        Assert.All(
            Enumerable.Range(1, 15),
            seed => Assert.Equal(declared.Metrics, new FaultyCluster(seed, resolved, Faults.All, catalogue).Run().Metrics));
    }

    [Theory]
    [InlineData("{'parallel':3,'minObservations':30000}", (int)(Faults.Outages | Faults.Rivals))]
    [InlineData("{'minObservations':30000}", (int)(Faults.Outages | Faults.Rivals))]
    [InlineData("{'method':'independent','horizon':20,'warmup':'none','replications':300}", (int)Faults.Departures)]
    public void Outages_rivals_and_departures_cost_no_work(string json, int faults) => Assert.All(Enumerable.Range(1, 60), seed =>
    {
        var resolved =
            RequestResolver.Resolve(Runs.Request(json).WithInput("load", 0.3), Catalogue.BuiltIn.Find("mm1").Info, Parallelism.All);
        var cluster = new FaultyCluster(seed, resolved with { Seed = seed }, (Faults)faults, Catalogue.BuiltIn);

        var result = cluster.Run();

        Assert.True(result.IsFinished && result.Replications.Count <= (resolved.Replications ?? 6));
        Assert.True(resolved.Parallel?.Count is null ? cluster.Restarts == 0 : result.LostWork is null, $"{cluster.Restarts} restarts");
    });

    [Fact]
    public void Versions_of_a_model_are_never_pooled_under_any_schedule_of_faults()
    {
        static Catalogue Version(double mean) => new(
        [
            Runs.Steps(recorder => () => recorder.Metric("value").Record(mean + recorder.Stream("noise").Uniform().Next())).Entries[0] with
            {
                Fingerprint = _ => $"{mean}",
            },
        ]);
        Catalogue[] versions = [Version(10), Version(20)];
        var request = Runs.Request("{'method':'independent','horizon':1,'warmup':'none','replications':300,'maxTime':'200s','seed':1}");

        Assert.All(Enumerable.Range(1, 100), seed =>
        {
            var result = new FaultyCluster(
                seed, RequestResolver.Resolve(request, versions[0].Models[0], Parallelism.All), Faults.All, versions).Run();
            Assert.All(
                result.Metrics, metric => Assert.InRange(metric.Estimate!.Value - double.Parse(result.Fingerprint!, provider: null), 0, 1));
        });
    }

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void A_run_that_kills_its_engines_fails_under_any_schedule_of_faults(int? parallel)
    {
        var resolved = RequestResolver.Resolve(new(), Catalogue.BuiltIn.Find("mm1").Info, new(parallel));

        Assert.All(Enumerable.Range(1, 100), seed =>
            Assert.Contains(
                "has killed", new FaultyCluster(seed, resolved, Faults.All, Catalogue.BuiltIn) { IsKiller = true }.Run().Error));
    }

    private static void ForEachSchedule(RunRequest resolved, Action<RunResult> check, int schedules = 300)
    {
        for (var seed = 1; seed <= schedules; seed++)
        {
            var failure = Record.Exception(() => check(new FaultyCluster(seed, resolved, Faults.All, Catalogue.BuiltIn).Run()));
            Assert.True(failure is null, $"The schedule with seed {seed} failed: {failure}");
        }
    }
}
