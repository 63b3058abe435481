using Halfwidth.Simulation;

namespace Halfwidth.Contracts;

/// <param name="Id">New for each start of the process.</param>
internal sealed record EngineProfile(string Id, int Slots, IReadOnlyList<ModelInfo> Models)
{
    /// <summary>What a run calls it when it names the engines that it may use. Several may share one.</summary>
    public string Name { get; init; } = "";

    public string Host { get; init; } = "";

    /// <summary>From 1, chosen first, to 3, chosen last and run at the lowest priority.</summary>
    public int Class { get; init; } = 1;

    public bool TakesUploads { get; init; }

    /// <summary>What is wrong with each file of its catalogue that it has skipped.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];
}

/// <summary>An engine is alive, and this is what it holds.</summary>
/// <param name="Version">That of the last <see cref="AssignWork"/> that it obeyed.</param>
internal sealed record EngineReported(EngineProfile Engine, long Version, IReadOnlyList<HeldRun> Runs)
{
    public double ObservationsPerSecond { get; init; }

    /// <summary>It is shutting down, so its work need not wait for its leases to expire.</summary>
    public bool IsLeaving { get; init; }

    /// <summary>It has been told to stop. It finishes its executions and takes no more.</summary>
    public bool IsDraining { get; init; }
}

/// <param name="Ended">Replications that need no slot any more, but whose checkpoints the analyser may yet ask for.</param>
internal sealed record HeldRun(string RunId, IReadOnlyList<int> Running, IReadOnlyList<int> Ended, bool Paused)
{
    /// <summary>The observations of each of <see cref="Running"/>.</summary>
    public IReadOnlyList<long> Lengths { get; init; } = [];

    public string? Fingerprint { get; init; }
}

/// <summary>From the directory: everything that one engine should hold. The engine starts what is new and drops what is absent.</summary>
/// <param name="Version">Grows with each change; the highest wins.</param>
internal sealed record AssignWork(string EngineId, long Version, IReadOnlyList<LeasedRun> Runs);

internal sealed record LeasedRun(string RunId, RunRequest Request, IReadOnlyList<int> Substreams, bool Paused)
{
    /// <summary>So many of the last substreams have given up their slots. They are kept, and go on when they get them back.</summary>
    public int Resting { get; init; }

    public string? Owner { get; init; }
}

/// <summary>From the directory: the engines that are alive.</summary>
/// <param name="WaitingReplications">Those that have no slot to themselves.</param>
internal sealed record EnginesListed(IReadOnlyList<EngineStatus> Engines, IReadOnlyList<ModelInfo> Models, int WaitingReplications)
{
    /// <summary>Those for which every engine has another version of the model.</summary>
    public IReadOnlyList<string> RunsWithoutTheirVersion { get; init; } = [];
}

internal sealed record EngineStatus(
    string Id, string Name, string Host, int Class, int Slots, int FreeSlots, double ObservationsPerSecond, IReadOnlyList<EngineWork> Work)
{
    /// <summary>The names of those that it can run.</summary>
    public IReadOnlyList<string> Models { get; init; } = [];

    public bool TakesUploads { get; init; }

    public IReadOnlyList<string> Skipped { get; init; } = [];
}

internal sealed record EngineWork(string RunId, IReadOnlyList<int> Substreams);
