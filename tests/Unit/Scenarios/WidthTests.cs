using Halfwidth.Leasing;
using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

public class WidthTests
{
    private const int Slots = 200;

    [Theory]
    [InlineData(0.15, RunPlan.FirstReplications, Slots / 4)]
    [InlineData(0.015, Slots / 4, Slots)]
    public void A_local_run_takes_the_slots_that_shorten_it_and_can_be_reproduced(double precision, int least, int most)
    {
        var local = new LocalRuns(Catalogue.BuiltIn) { Slots = Slots };

        var result = local.Run(new RunRequest { Model = "mm1", Precision = precision, Seed = 1 }, TestContext.Current.CancellationToken);

        Assert.InRange(result.Replications.Count, least, most);
        Assert.Equal(result.Metrics, Runs.Of(result.Request).Metrics);
    }

    [Fact]
    public void A_server_gives_a_run_more_slots_only_when_the_analyser_asks()
    {
        var directory = new DirectoryCore([]);
        var engine = new EngineCore(new("engine", Slots, Catalogue.BuiltIn.Models), Catalogue.BuiltIn);
        int Leased()
        {
            directory.Handle(engine.Report(), TimeSpan.Zero);
            directory.Reconcile(TimeSpan.Zero).ForEach(engine.Handle);
            return engine.Report().Runs.Sum(run => run.Running.Count);
        }

        directory.Handle(new RunRequested("run", RequestResolver.Resolve(new(), Catalogue.BuiltIn.Find("mm1").Info, Parallelism.All)));
        Assert.Equal(RunPlan.FirstReplications, Leased());

        directory.Handle(new CheckpointsAwaited("run", 0, 0, []) { Width = 30 });
        directory.Handle(new CheckpointsAwaited("run", 0, 0, []));
        Assert.Equal(30, Leased());
    }
}
