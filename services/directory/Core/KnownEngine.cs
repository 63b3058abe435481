using Halfwidth.Contracts;

namespace Halfwidth.Leasing;

/// <summary>An engine that has been heard from lately.</summary>
internal sealed class KnownEngine(EngineReported report)
{
    public EngineReported Report { get; set; } = report;

    public EngineProfile Profile => Report.Engine;

    public TimeSpan LastHeard { get; set; }

    /// <summary>That of the last assignment sent, or of a later one that an earlier directory sent.</summary>
    public long Version { get; set; }

    /// <summary>It does not hold what it should, so it is due an assignment.</summary>
    public bool IsOutOfDate { get; set; }

    /// <summary>The slots promised to runs. Reproducible runs may take more than there are, and then take turns.</summary>
    public int Load { get; set; }

    public int FreeSlots => Profile.Slots - Load;

    public HeldRun? Holds(string runId) => Report.Runs.FirstOrDefault(held => held.RunId == runId);

    public EngineStatus Describe() => new(
        Profile.Id,
        Profile.Name,
        Profile.Host,
        Profile.Class,
        Profile.Slots,
        Math.Max(0, FreeSlots),
        Report.ObservationsPerSecond,
        [.. Report.Runs.Select(held => new EngineWork(held.RunId, held.Running))])
    {
        Models = [.. Profile.Models.Select(model => model.Name)],
        TakesUploads = Profile.TakesUploads,
        Skipped = Profile.Skipped,
    };
}
