using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

public class FaultScheduleTests
{
    private const int Schedules = 700;

    [Theory]
    [InlineData("{'model':'mm1','inputs':{'load':0.3},'metrics':['wait:10%','response:3%'],'parallel':3,'minObservations':0}")]
    [InlineData("{'model':'mm1','inputs':{'load':0.5},'precision':0.001,'parallel':2,'maxObservations':3000}")]
    public void A_reproducible_run_keeps_its_digits_under_any_schedule_of_faults(string json)
    {
        var direct = Runs.Of(Runs.Request(json));

        ForEachSchedule(direct.Request, result => Assert.Equal(direct.Metrics, result.Metrics));
    }

    [Fact]
    public void An_elastic_run_never_reuses_a_substream_and_replays_under_any_schedule_of_faults()
    {
        var request = Runs.Request("{'model':'mm1','inputs':{'load':0.3},'metrics':['wait:15%','response'],'seed':1,'minObservations':0}");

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
        var request = new RunRequest { Program = ["echo", "Mean wait: 1.{seed}"], Precision = 0.2, Seed = 1 };
        var catalogue = new Catalogue([ProgramModel.Of(request)]);
        var declared = new LocalRuns(catalogue).Run(request with { Method = "independent" }, TestContext.Current.CancellationToken);
        var resolved = RequestResolver.Resolve(request, catalogue.Models[0], new(parallel));

        Assert.Equal(RunStatus.Converged, declared.Status);
        Assert.All(Enumerable.Range(1, 15), seed => Assert.Equal(declared.Metrics, new FaultyCluster(seed, resolved, catalogue).Run().Metrics));
    }

    private static void ForEachSchedule(RunRequest resolved, Action<RunResult> check)
    {
        for (var seed = 1; seed <= Schedules; seed++)
        {
            var failure = Record.Exception(() => check(new FaultyCluster(seed, resolved, Catalogue.BuiltIn).Run()));
            Assert.True(failure is null, $"The schedule with seed {seed} failed: {failure}");
        }
    }
}
