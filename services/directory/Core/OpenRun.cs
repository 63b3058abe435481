using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Leasing;

/// <summary>What the directory must store of a run. Leases are not part of it: engines report those.</summary>
/// <param name="NextSubstream">The lowest that an elastic run has never used.</param>
internal sealed record RunRecord(RunRequested Run, int NextSubstream)
{
    public LostWork? Lost { get; init; }
}

/// <summary>A run that has not finished, and where its replications are.</summary>
internal sealed class OpenRun(RunRecord record)
{
    private string? fingerprint;
    private int[]? racing;
    private bool areSeries;

    public RunRecord Record { get; set; } = record;

    public RunPlan Plan { get; private set; } = new(record.Run.Request);

    public Allotment Allotment => Allotment.For(Plan);

    public List<Holding> Holdings { get; } = [];

    /// <summary>The short replications that the analyser has for good.</summary>
    public int Prefix { get; private set; }

    /// <summary>Those beyond the prefix that it has too.</summary>
    public HashSet<int> Finished { get; } = [];

    /// <summary>The analyser may have some of its executions already, so none is handed out until it has said which.</summary>
    public bool AwaitsAnalyser { get; set; }

    /// <summary>The ids of the engines that have another version of its model.</summary>
    public HashSet<string> Barred { get; } = [];

    /// <summary>The observations of each replication whose engine has gone, until that returns or another is given the work.</summary>
    public Dictionary<int, long> Orphans { get; } = [];

    public Suspicion Suspicion { get; } = new();

    /// <summary>The most replications that would shorten it, once the analyser has said.</summary>
    public int? Width { get; private set; }

    public int MostSlots => Plan.Parallel ?? (Plan.FindsItsWidth ? Width ?? FirstWidth : Limits.Replications);

    public string Id => Record.Run.RunId;

    public string Owner => Record.Run.Owner ?? "";

    public bool IsPaused => Record.Run.Wish == Wish.Pause;

    public int Priority => Plan.Request.Priority ?? RequestResolver.UsualPriority;

    public int Slots => Holdings.Sum(holding => holding.Slots);

    public IEnumerable<int> Leased => Holdings.SelectMany(holding => holding.Substreams);

    /// <summary>A program may turn out to end by itself, and then every slot helps. So it has them all until more is known.</summary>
    private int FirstWidth => Holdings is [var first, ..] && IsProgramOn(first.Engine) ? Limits.Replications : RunPlan.FirstReplications;

    public void Handle(CheckpointsAwaited message)
    {
        (AwaitsAnalyser, fingerprint) = (false, message.Fingerprint ?? fingerprint);
        if (message.AreExecutions && Plan.MayBecomeExecutions)
        {
            Plan = Plan.AsExecutions();
            Record = Record with { Run = Record.Run with { Request = Plan.Request } };
            Holdings.ForEach(Resettle);
        }

        // A message may be late, or come from an analyser that has started again.
        if (message.Width is { } width)
        {
            Width = Math.Max(width, Width ?? 0);
        }

        Prefix = Math.Max(Prefix, message.Substream);
        Finished.UnionWith(message.Finished);
        Finished.RemoveWhere(substream => substream < Prefix);
        areSeries |= message.AreSeries;
        racing = message.Racing?.Count < (racing?.Length ?? int.MaxValue) ? [.. message.Racing] : racing;
        foreach (var holding in Holdings)
        {
            var hasDropped = holding.Substreams.Exists(IsOfDroppedScenario);
            holding.Substreams.RemoveAll(IsStored);
            if (hasDropped)
            {
                Resettle(holding);
            }
        }

        Suspicion.NoteProgress(message.Round + message.Substream);
    }

    /// <summary>Whether the analyser has no further need of it.</summary>
    public bool IsStored(int substream) => substream < Prefix || Finished.Contains(substream) || IsOfDroppedScenario(substream);

    /// <summary>The short replications that are still to be pooled, in order.</summary>
    public IEnumerable<int> ShortReplications() =>
        Plan.Race?.TicketsFrom(Prefix, racing ?? Plan.Race.Everyone)
            ?? Enumerable.Range(Prefix, Math.Max(0, Plan.MostShortReplications - Prefix));

    /// <summary>
    /// Those that must all be alive at once. A program that may prove to end by itself is first tried on the slots alone.
    /// </summary>
    public List<int> LongReplications(IReadOnlyList<KnownEngine> engines)
    {
        if (Plan.Race is not { } race)
        {
            return [.. Enumerable.Range(0, Plan.Parallel!.Value)];
        }

        var isOnTrial = !areSeries && Plan.MayBecomeExecutions && engines.Any(IsProgramOn);
        return
        [
            .. race.SeriesTickets(racing ?? race.Everyone)
                .Take(isOnTrial ? Plan.Parallel ?? engines.Sum(engine => engine.Profile.Slots) : int.MaxValue),
        ];
    }

    public bool IsProgramOn(KnownEngine engine) =>
        Plan.Request.Upload is not null || engine.Profile.Models.Any(model => model.Name == Plan.Model && model.IsProgram);

    public bool MayUse(KnownEngine engine) =>
        (Plan.Request.Upload is null ? engine.Profile.Models.Any(model => model.Name == Plan.Model) : engine.Profile.TakesUploads)
        && (Plan.Request.Engines.Count == 0 || Plan.Request.Engines.Any(name => name == engine.Profile.Name || name == engine.Profile.Id))
        && !engine.Report.IsDraining
        && !Barred.Contains(engine.Profile.Id);

    /// <summary>Whether an engine runs the version of the model that the run is pinned to.</summary>
    public bool Accepts(HeldRun held) => fingerprint is null || held.Fingerprint is null || held.Fingerprint == fingerprint;

    public void BarIfOfAnotherVersion(KnownEngine engine, HeldRun held)
    {
        if (!Accepts(held) && Barred.Add(engine.Profile.Id) && On(engine) is { } holding)
        {
            Release(holding);
        }
    }

    // A paused run keeps its replications but not its slots.
    public void Resettle(Holding holding)
    {
        var slots = Allotment.NeedsSlotForEach && !IsPaused ? holding.Substreams.Count : 0;
        holding.AddSlots(slots - holding.Slots);
        holding.Engine.IsOutOfDate = true;
    }

    public void Release(Holding holding)
    {
        Holdings.Remove(holding);
        holding.AddSlots(-holding.Slots);
        holding.Engine.IsOutOfDate = true;
    }

    public Holding? On(KnownEngine engine) => Holdings.Find(holding => holding.Engine == engine);

    public bool IsHeldAsAssigned(KnownEngine engine, HeldRun held) => held.Paused == IsPaused
        && held.Running.Concat(held.Ended).Where(substream => !IsStored(substream)).ToHashSet().SetEquals(On(engine)?.Substreams ?? []);

    public Holding Hold(KnownEngine engine)
    {
        if (On(engine) is not { } holding)
        {
            Holdings.Add(holding = new(engine));
        }

        return holding;
    }

    private bool IsOfDroppedScenario(int ticket) => racing is not null && Array.BinarySearch(racing, Plan.Race!.ScenarioOf(ticket)) < 0;
}
