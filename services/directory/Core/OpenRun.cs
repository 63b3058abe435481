using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Leasing;

/// <summary>What the directory must store of a run. Leases are not part of it: engines report those.</summary>
/// <param name="NextSubstream">The lowest that an elastic run has never used.</param>
internal sealed record RunRecord(RunRequested Run, int NextSubstream);

/// <summary>A run that has not finished, and where its replications are.</summary>
internal sealed class OpenRun(RunRecord record)
{
    public RunRecord Record { get; set; } = record;

    public RunPlan Plan { get; private set; } = new(record.Run.Request);

    public Allotment Allotment => Allotment.For(Plan);

    public List<Holding> Holdings { get; } = [];

    /// <summary>The short replications that the analyser has for good.</summary>
    public int Prefix { get; set; }

    /// <summary>The most replications that would shorten it, once the analyser has said.</summary>
    public int? Width { get; set; }

    public int MostSlots => Plan.Parallel ?? (Plan.FindsItsWidth ? Width ?? FirstWidth : Limits.Replications);

    public string Id => Record.Run.RunId;

    public bool IsPaused => Record.Run.Wish == Wish.Pause;

    public int Priority => Plan.Request.Priority ?? RequestResolver.UsualPriority;

    public int Slots => Holdings.Sum(holding => holding.Slots);

    public IEnumerable<int> Leased => Holdings.SelectMany(holding => holding.Substreams);

    /// <summary>A program may turn out to end by itself, and then every slot helps. So it has them all until more is known.</summary>
    private int FirstWidth => Holdings is [var first, ..] && first.Engine.Profile.Models.Any(model => model.Name == Plan.Model && model.IsProgram)
        ? Limits.Replications
        : RunPlan.FirstReplications;

    public void ChangeToExecutions()
    {
        Plan = Plan.AsExecutions();
        Record = Record with { Run = Record.Run with { Request = Plan.Request } };
    }

    public bool MayUse(KnownEngine engine) =>
        engine.Profile.Models.Any(model => model.Name == Plan.Model)
        && (Plan.Request.Engines.Count == 0 || Plan.Request.Engines.Any(name => name == engine.Profile.Name || name == engine.Profile.Id));

    public Holding? On(KnownEngine engine) => Holdings.Find(holding => holding.Engine == engine);

    public bool IsHeldAsAssigned(KnownEngine engine, HeldRun held) => held.Paused == IsPaused
        && held.Running.Concat(held.Ended).Where(substream => substream >= Prefix).ToHashSet().SetEquals(On(engine)?.Substreams ?? []);

    public Holding Hold(KnownEngine engine)
    {
        if (On(engine) is not { } holding)
        {
            Holdings.Add(holding = new(engine));
        }

        return holding;
    }
}
