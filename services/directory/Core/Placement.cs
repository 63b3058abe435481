namespace Halfwidth.Leasing;

/// <summary>Places the replications of a reproducible run. Each round needs them all, so none waits for a slot.</summary>
internal static class Placement
{
    // A replication that moves starts again, which is worth it only while little is lost.
    private static readonly TimeSpan Young = TimeSpan.FromSeconds(10);

    public static void Place(OpenRun run, IReadOnlyList<KnownEngine> engines, TimeSpan now)
    {
        if (engines.Count == 0)
        {
            return;
        }

        if (run.LongReplications(engines) is var wanted && run.Slots < wanted.Count)
        {
            foreach (var substream in wanted.Except([.. run.Leased]))
            {
                Give(run.Hold(Best(engines)), substream, now);
            }
        }

        foreach (var holding in run.Holdings.FindAll(holding => now - holding.LastGiven < Young))
        {
            while (holding is { Slots: > 0, Engine.FreeSlots: < 0 })
            {
                var best = Best(engines);
                if (Crowding(best, 1) >= Crowding(holding.Engine, 0))
                {
                    break;
                }

                holding.AddSlots(-1);
                Give(run.Hold(best), holding.TakeYoungest(), now);
            }
        }
    }

    /// <summary>An engine with a free slot, of the lowest class; failing that, the least crowded.</summary>
    public static KnownEngine Best(IReadOnlyList<KnownEngine> engines) =>
        engines.Count == 1
            ? engines[0]
            : engines.MinBy(engine => (engine.FreeSlots > 0 ? engine.Profile.Class : int.MaxValue, Crowding(engine, 1)))!;

    private static double Crowding(KnownEngine engine, int added) => (double)(engine.Load + added) / engine.Profile.Slots;

    private static void Give(Holding holding, int substream, TimeSpan now)
    {
        holding.Lease(substream);
        holding.AddSlots(1);
        holding.LastGiven = now;
    }
}
