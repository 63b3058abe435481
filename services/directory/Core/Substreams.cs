using Halfwidth.Contracts;

namespace Halfwidth.Leasing;

/// <summary>Fills the slots that a run has been given with replications.</summary>
internal static class Substreams
{
    // A model in the engine's process may end in microseconds, so a slot is given several to be going on with.
    private const int ShortPerSlot = 64;

    /// <summary>
    /// Gives each slot a substream that the run has never used, even where it replaces another. One that loses its slot rests.
    /// </summary>
    public static void FillElastic(OpenRun run)
    {
        foreach (var holding in run.Holdings)
        {
            while (holding.Substreams.Count < holding.Slots)
            {
                holding.Lease(run.Record.NextSubstream);
                run.Record = run.Record with { NextSubstream = run.Record.NextSubstream + 1 };
            }

            holding.RestAllBeyondSlots();
        }
    }

    /// <summary>The lowest substreams that nobody holds, so that one which was lost is made up first.</summary>
    public static void FillShort(OpenRun run)
    {
        using var free =
            run.ShortReplications().Take(Limits.ShortReplicationsAhead).Except([.. run.Leased, .. run.Finished]).GetEnumerator();
        foreach (var holding in run.Holdings)
        {
            var ended = holding.Engine.Holds(run.Id)?.Ended ?? [];
            var depth = run.IsProgramOn(holding.Engine) ? 1 : ShortPerSlot;
            for (var running = holding.Substreams.Except(ended).Count(); running < holding.Slots * depth && free.MoveNext(); running++)
            {
                holding.Lease(free.Current);
            }
        }
    }
}
