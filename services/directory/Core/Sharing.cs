namespace Halfwidth.Leasing;

/// <summary>
/// Shares the slots that reproducible runs leave among the other runs: equally between their owners, and then between each
/// owner's runs in proportion to their priorities. Slots move one at a time and only from a run that stays at least as well
/// off, so a settled share is never disturbed.
/// </summary>
internal sealed class Sharing
{
    private readonly List<OpenRun> runs;
    private readonly List<KnownEngine> engines;
    private readonly Dictionary<string, int> ownersSlots;
    private readonly int fairSlots;

    private Sharing(List<OpenRun> admitted, List<KnownEngine> engines)
    {
        (runs, this.engines) = (admitted.FindAll(run => run.Allotment.FillShare is not null), engines);
        ownersSlots = admitted.AggregateBy(run => run.Owner, 0, (slots, run) => slots + run.Slots).ToDictionary();
        fairSlots = ownersSlots.Count > 1 ? Math.Max(1, engines.Sum(engine => engine.Profile.Slots) / ownersSlots.Count) : int.MaxValue;
    }

    public static void Share(List<OpenRun> admitted, List<KnownEngine> engines) => new Sharing(admitted, engines).Share();

    private static double ShareOf(OpenRun run, int added) => (double)(run.Slots + added) / run.Priority;

    private void Share()
    {
        foreach (var run in runs)
        {
            foreach (var holding in run.Holdings.Where(holding => !run.MayUse(holding.Engine)))
            {
                Add(run, holding.Engine, -holding.Slots);
            }

            while (run.Slots > run.MostSlots)
            {
                Add(run, run.Holdings.FindLast(holding => holding.Slots > 0)!.Engine, -1);
            }
        }

        // Each run gets a first slot even where none is free, so long as its owner has less than a fair share.
        foreach (var run in runs.Where(run => run.Slots == 0 && ownersSlots[run.Owner] < fairSlots))
        {
            if (engines.FindAll(run.MayUse) is { Count: > 0 } usable)
            {
                Add(run, Placement.Best(usable), 1);
            }
        }

        foreach (var engine in engines.OrderBy(engine => engine.Profile.Class))
        {
            while (Move(engine))
            {
                // Until this engine is full and fair.
            }
        }

        runs.ForEach(run => run.Allotment.FillShare!(run));
    }

    private bool Move(KnownEngine engine)
    {
        var poorest =
            runs.Where(run => run.Slots < run.MostSlots && run.MayUse(engine)).MinBy(run => (ownersSlots[run.Owner], ShareOf(run, 1)));
        var richest = runs.Where(run => run.On(engine)?.Slots > 0 && (run.Slots > 1 || ownersSlots[run.Owner] > fairSlots))
            .MaxBy(run => (ownersSlots[run.Owner], ShareOf(run, 0)));
        var isUnfair = engine.FreeSlots == 0 && poorest is not null && richest is not null && IsUnfair(poorest, richest);
        var giver = engine.FreeSlots < 0 || isUnfair ? richest : null;
        var taker = engine.FreeSlots > 0 || isUnfair ? poorest : null;
        Add(giver, engine, -1);
        Add(taker, engine, 1);
        return giver is not null || taker is not null || (engine.FreeSlots == 0 && ownersSlots.Count > 1 && MoveWithinOwner(engine));
    }

    private bool MoveWithinOwner(KnownEngine engine)
    {
        foreach (var owned in runs.GroupBy(run => run.Owner))
        {
            var poorest = owned.Where(run => run.Slots < run.MostSlots && run.MayUse(engine)).MinBy(run => ShareOf(run, 1));
            var richest = owned.Where(run => run.Slots > 1 && run.On(engine)?.Slots > 0).MaxBy(run => ShareOf(run, 0));
            if (poorest is not null && richest is not null && IsUnfair(poorest, richest))
            {
                Add(richest, engine, -1);
                Add(poorest, engine, 1);
                return true;
            }
        }

        return false;
    }

    private bool IsUnfair(OpenRun poor, OpenRun rich) =>
        poor.Owner == rich.Owner ? ShareOf(poor, 1) < ShareOf(rich, 0) : ownersSlots[poor.Owner] + 1 < ownersSlots[rich.Owner];

    private void Add(OpenRun? run, KnownEngine engine, int slots)
    {
        if (run is not null)
        {
            run.Hold(engine).AddSlots(slots);
            ownersSlots[run.Owner] += slots;
        }
    }
}
