namespace Halfwidth.Leasing;

/// <summary>Decides which runs are given slots now, and which wait.</summary>
internal static class Admission
{
    private const int RunsPerSlot = 2;

    /// <summary>Those that have begun, and those that their owners have room for, by priority and then by age.</summary>
    public static List<OpenRun> Of(List<OpenRun> ready, List<KnownEngine> engines, TimeSpan now)
    {
        var eligible = WithOneNewSuspect(ready, now);
        var admitted = eligible.FindAll(run => run.Holdings.Count > 0);
        var owners = eligible.DistinctBy(run => run.Owner).Count();
        foreach (var run in eligible.Where(run => run.Holdings.Count == 0).OrderByDescending(run => run.Priority))
        {
            var usable = engines.FindAll(run.MayUse);
            var rivals = admitted.Count(other => other.Owner == run.Owner && other.Priority >= run.Priority && usable.Exists(other.MayUse));
            if (rivals * owners < RunsPerSlot * usable.Sum(engine => engine.Profile.Slots))
            {
                admitted.Add(run);
            }
        }

        return admitted;
    }

    private static List<OpenRun> WithOneNewSuspect(List<OpenRun> runs, TimeSpan now)
    {
        static bool AwaitsTrial(OpenRun run) => run.Suspicion is { IsSuspect: true, IsBeingTried: false };
        var next = runs.Exists(run => run.Suspicion.IsOnTrial(now)) ? null : runs.Where(AwaitsTrial).MinBy(run => run.Suspicion.Strikes);
        return runs.FindAll(run => run == next || !AwaitsTrial(run));
    }
}
