namespace Halfwidth.Leasing;

/// <summary>
/// Shares the slots that reproducible runs leave among the other runs, in proportion to their priorities. Slots move
/// one at a time and only from a run that stays at least as well off, so a settled share is never disturbed.
/// </summary>
internal static class Sharing
{
    public static void Share(IReadOnlyList<OpenRun> runs, IReadOnlyList<KnownEngine> engines)
    {
        foreach (var run in runs)
        {
            while (run.Slots > run.MostSlots)
            {
                run.Holdings.FindLast(holding => holding.Slots > 0)!.AddSlots(-1);
            }
        }

        foreach (var run in runs.Where(run => run.Slots == 0))
        {
            if (engines.Where(run.MayUse).ToArray() is { Length: > 0 } usable)
            {
                run.Hold(Placement.Best(usable)).AddSlots(1);
            }
        }

        foreach (var engine in engines.OrderBy(engine => engine.Profile.Class))
        {
            while (Move(runs, engine))
            {
                // Until this engine is full and fair.
            }
        }
    }

    private static bool Move(IReadOnlyList<OpenRun> runs, KnownEngine engine)
    {
        var poorest = runs.Where(run => run.Slots < run.MostSlots && run.MayUse(engine))
            .MinBy(run => ShareOf(run, 1));
        var richest = runs.Where(run => run.Slots > 1 && run.On(engine)?.Slots > 0).MaxBy(run => ShareOf(run, 0));
        var isUnfair = engine.FreeSlots == 0 && poorest is not null && richest is not null && ShareOf(poorest, 1) < ShareOf(richest, 0);
        var giver = engine.FreeSlots < 0 || isUnfair ? richest : null;
        var taker = engine.FreeSlots > 0 || isUnfair ? poorest : null;
        giver?.Hold(engine).AddSlots(-1);
        taker?.Hold(engine).AddSlots(1);
        return giver is not null || taker is not null;
    }

    private static double ShareOf(OpenRun run, int added) => (double)(run.Slots + added) / run.Priority;
}
