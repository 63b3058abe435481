using Halfwidth.Contracts;

namespace Halfwidth.Leasing;

/// <summary>What becomes of a run's replications when their engine goes, and when it comes back.</summary>
internal static class Recovery
{
    public static void Lose(OpenRun run, KnownEngine engine)
    {
        if (run.On(engine) is not { } holding)
        {
            return;
        }

        if (holding.Substreams.Count > 0 && !run.IsPaused && engine.Report is { IsLeaving: false, IsDraining: false })
        {
            run.Suspicion.NoteDeath(engine.LastHeard, run.Allotment.KeepsLostWork);
        }

        if (engine.Holds(run.Id) is { } held && !run.Allotment.KeepsLostWork)
        {
            foreach (var (substream, observations) in Lengths(held).IntersectBy(holding.Substreams, one => one.Key))
            {
                run.Orphans[substream] = observations;
            }
        }

        run.Release(holding);
    }

    /// <summary>An engine keeps what it was doing through a restart or a broken connection, unless another has since got further.</summary>
    public static void Adopt(OpenRun run, KnownEngine engine, HeldRun held)
    {
        if (!run.Accepts(held))
        {
            return;
        }

        var own = Lengths(held);
        foreach (var rival in run.Holdings)
        {
            var theirs = rival.Engine.Holds(run.Id) is { } other ? Lengths(other) : [];
            bool IsBehind(int substream) => held.Ended.Contains(substream)
                || (own.TryGetValue(substream, out var length) && length >= theirs.GetValueOrDefault(substream));
            if (rival.Substreams.RemoveAll(IsBehind) > 0)
            {
                run.Resettle(rival);
            }
        }

        var holding = run.Hold(engine);
        int[] kept = [.. held.Running.Concat(held.Ended).Where(substream => !run.IsStored(substream)).Except(run.Leased).Order()];
        holding.Substreams.AddRange(kept);
        Array.ForEach(kept, substream => run.Orphans.Remove(substream));
        run.Resettle(holding);
        run.Suspicion.NoteReturn();
    }

    /// <summary>Work is lost once it has been given to another engine, which begins it again.</summary>
    public static void CountLosses(OpenRun run)
    {
        foreach (var substream in run.Orphans.Count == 0 ? [] : run.Leased.Where(run.Orphans.ContainsKey).ToList())
        {
            run.Orphans.Remove(substream, out var observations);
            var (replications, before) = run.Record.Lost ?? new(0, 0);
            run.Record = run.Record with { Lost = new(replications + 1, before + observations) };
        }
    }

    private static Dictionary<int, long> Lengths(HeldRun held) =>
        held.Running.Index().ToDictionary(one => one.Item, one => held.Lengths.ElementAtOrDefault(one.Index));
}
