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
        var takes = poorest is not null && engine.FreeSlots > 0;
        var gives = richest is not null && engine.FreeSlots < 0;
        if (engine.FreeSlots == 0 && poorest is not null && richest is not null && ShareOf(poorest, 1) < ShareOf(richest, 0))
        {
            takes = gives = true;
        }

        (gives ? richest : null)?.Hold(engine).AddSlots(-1);
        (takes ? poorest : null)?.Hold(engine).AddSlots(1);
        return takes || gives;
    }

    private static double ShareOf(OpenRun run, int added) => (double)(run.Slots + added) / run.Priority;
}
