using Halfwidth.Leasing;
using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

public class SharingTests
{
    private const int Slots = 12;

    private readonly DirectoryCore directory = new([]);
    private readonly EngineCore engine = new(new("engine", Slots, Catalogue.BuiltIn.Models), Catalogue.BuiltIn);

    [Fact]
    public void Slots_are_shared_between_owners_first_and_then_by_priority()
    {
        for (var point = 0; point < 100; point++)
        {
            Submit($"point{point}", "sweeper");
        }

        Settle();
        Submit("urgent", "newcomer", new() { Priority = 10 });
        Submit("usual", "newcomer");
        var working = Settle();

        Assert.Equal(
            (Slots / 2, 4, 2), (working.Where(run => run.Key.StartsWith('p')).Sum(run => run.Value), working["urgent"], working["usual"]));
    }

    [Fact]
    public void Owners_take_equal_turns_on_an_engine_however_many_reproducible_runs_they_have()
    {
        for (var point = 0; point < 9; point++)
        {
            Submit($"point{point}", "sweeper", new() { Parallel = Slots });
        }

        Submit("single", "newcomer", new() { Parallel = 100 });
        Settle();

        Assert.InRange(Enumerable.Range(0, 180).Count(_ => engine.TakeTurn(ofProgram: false)!.Run.RunId == "single"), 80, 100);
    }

    [Fact]
    public void A_run_that_cannot_fit_is_refused()
    {
        var request = Runs.Request("{'parallel':10000,'quantiles':[0.5,0.9,0.95,0.99],'precision':0.001}");
        RunRequest Resolved(RunRequest asked) => RequestResolver.Resolve(asked, Catalogue.BuiltIn.Find("mm1").Info, 1);

        Assert.Contains(
            "GB", Assert.Throws<RequestException>(() => MemoryNeed.RefuseAbove(Limits.RunMemoryBytes, Resolved(request))).Message);
        MemoryNeed.RefuseAbove(Limits.RunMemoryBytes, Resolved(request with { Precision = 0.05 }));
    }

    private void Submit(string id, string owner, RunRequest? request = null) => directory.Handle(
        new RunRequested(
            id, RequestResolver.Resolve(request ?? new(), Catalogue.BuiltIn.Find("mm1").Info, Parallelism.All))
        { Owner = owner });

    /// <summary>The replications that are not resting, by run.</summary>
    private Dictionary<string, int> Settle()
    {
        directory.Handle(engine.Report(), TimeSpan.Zero);
        var work = Assert.Single(directory.Reconcile(TimeSpan.Zero));
        engine.Handle(work);
        directory.Handle(engine.Report(), TimeSpan.Zero);
        Assert.Empty(directory.Reconcile(TimeSpan.Zero));
        return work.Runs.ToDictionary(run => run.RunId, run => run.Substreams.Count - run.Resting);
    }
}
