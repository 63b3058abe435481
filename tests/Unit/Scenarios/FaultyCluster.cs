using Halfwidth.Analyser;
using Halfwidth.Leasing;
using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

/// <summary>
/// The production cores on a fake clock and a network that loses, repeats, delays and reorders messages, with crashes
/// that keep only what the real services store. Faults cease after a while, and the run must then finish.
/// </summary>
internal sealed class FaultyCluster
{
    private const int FaultySteps = 150;
    private const string Rival = "rival";
    private const int MostSteps = 5000;
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(500);

    private readonly Random chance;
    private readonly RunRequested run;
    private readonly Faults faults;
    private readonly Catalogue[] catalogues;
    private readonly HashSet<Replication> begun = [];
    private readonly PriorityQueue<object, double> network = new();
    private readonly EngineCore[] engines;
    private readonly Dictionary<int, string> holders = [];
    private readonly double lossRate;
    private readonly double crashRate;
    private DirectoryCore? directory;
    private RunRecord[] storedRecords = [];
    private AnalyserCore? analyser;
    private (AnalyserState State, byte[] Checkpoints)? storedPool;
    private RunResult? result;
    private (int Engine, int Until) partition;
    private int outageUntil;
    private int step;
    private int enginesStarted;

    /// <param name="catalogues">Each engine has one of these.</param>
    public FaultyCluster(int seed, RunRequest resolved, Faults faults, params Catalogue[] catalogues)
    {
        (chance, run, this.faults, this.catalogues) = (new(seed), new("run", resolved), faults, catalogues);
        (lossRate, crashRate) = (chance.NextDouble() / 2, chance.NextDouble() / 10);
        engines = [.. Enumerable.Range(0, chance.Next(1, 4)).Select(_ => NewEngine())];
    }

    /// <summary>Whether the model ends the process of any engine that runs it.</summary>
    public bool IsKiller { get; init; }

    /// <summary>The times that a replication of the run was begun on a substream that had been begun before, until the result.</summary>
    public int Restarts => begun.Count - begun.DistinctBy(replication => replication.Substream).Count();

    // Crashes come so thick here that any run would be taken for their cause.
    private DirectoryCore Directory =>
        directory ??= new(storedRecords) { MostStrikes = IsKiller ? Suspicion.UsualMostStrikes : int.MaxValue };

    private TimeSpan Now => step * Step;

    /// <summary>Returns once there is a result and no engine holds anything.</summary>
    public RunResult Run()
    {
        for (; result is null || engines.Any(engine => engine.RunIds.Any()); step++)
        {
            Assert.True(step < MostSteps, "The run did not finish.");
            if (result is null && step % 4 == 0)
            {
                Send(run);
            }

            while (network.TryPeek(out _, out var due) && due <= step)
            {
                Deliver(network.Dequeue());
            }

            Array.ForEach(engines, Work);
            Crash();
            Disturb();
            ActAsAnalyser();
            ActAsDirectory();
        }

        return result;
    }

    private bool Happens(Faults kind, double rate) => faults.HasFlag(kind) && step < FaultySteps && chance.NextDouble() < rate;

    private EngineCore NewEngine()
    {
        var catalogue = catalogues[chance.Next(catalogues.Length)];
        return new(new($"engine{enginesStarted++}", chance.Next(1, 3), catalogue.Models), catalogue)
        {
            MostBytesAhead = 1L << chance.Next(24),
        };
    }

    private bool IsConnected(EngineCore engine) => step >= partition.Until || engines[partition.Engine] != engine;

    private void Send(object message)
    {
        for (var copies = step < outageUntil || Happens(Faults.Messages, lossRate)
            ? 0
            : Happens(Faults.Messages, 0.2) ? 2 : 1; copies > 0; copies--)
        {
            network.Enqueue(message, step + chance.NextDouble() * (Happens(Faults.Messages, 0.1) ? 30 : 1));
        }
    }

    private void Deliver(object message)
    {
        var reachable = engines.Where(IsConnected).ToList();
        switch (message)
        {
            case RunRequested { RunId: Rival } rival:
                Directory.Handle(rival);
                break;
            case CheckpointsReached { RunId: Rival }:
                Send(new StopRun(Rival));
                break;
            case WorkLost { RunId: not Rival } loss:
                analyser?.Handle(loss);
                break;
            case RunRequested or CheckpointsReached when result is not null:
                Send(new StopRun(run.RunId));
                break;
            case RunRequested requested:
                Directory.Handle(requested);
                (analyser ??= new(requested)).Handle(requested, Now);
                break;
            case CheckpointsReached reached:
                analyser?.Handle(reached with { Checkpoints = CheckpointCodec.Decode(CheckpointCodec.Encode(reached.Checkpoints)) }, Now);
                break;
            case EngineReported report:
                Directory.Handle(report, Now);
                break;
            case AssignWork work:
                reachable.Find(engine => engine.Profile.Id == work.EngineId)?.Handle(work);
                break;
            case CheckpointsAwaited awaited:
                Directory.Handle(awaited);
                reachable.ForEach(engine => engine.Handle(awaited));
                break;
            case StopRun stop:
                Directory.Handle(stop);
                reachable.ForEach(engine => engine.Handle(stop));
                break;
        }
    }

    private void Work(EngineCore engine)
    {
        for (var turns = chance.Next(12); turns > 0 && (engine.TakeTurn(ofProgram: false) ?? engine.TakeTurn(ofProgram: true)) is { } lease; turns--)
        {
            var substream = lease.Replication.Substream;
            if (lease.Run.RunId == run.RunId && result is null && begun.Add(lease.Replication) && IsKiller)
            {
                engines[Array.IndexOf(engines, engine)] = NewEngine();
                return;
            }

            if (lease.Run.Plan.Shape == RunShape.Elastic && !holders.TryAdd(substream, engine.Profile.Id))
            {
                Assert.Equal(holders[substream], engine.Profile.Id);
            }

            engine.EndTurn(lease, lease.Replication.Advance());
        }

        engine.Tick(Now);
        Array.ForEach(engine.TakeDropped(), replication => replication.Dispose());
        var isLeaving = engine is { IsDraining: true, HasExecutionsToHandOver: false };
        List<object> messages = [.. engine.TakeUnsent(), engine.Report() with { IsLeaving = isLeaving }];
        messages.FindAll(_ => IsConnected(engine)).ForEach(Send);
        if (isLeaving)
        {
            engines[Array.IndexOf(engines, engine)] = NewEngine();
        }
    }

    private void Crash()
    {
        if (Happens(Faults.EngineCrashes, crashRate))
        {
            engines[chance.Next(engines.Length)] = NewEngine();
        }

        if (Happens(Faults.ServiceCrashes, crashRate))
        {
            directory = null;
        }

        if (Happens(Faults.ServiceCrashes, crashRate))
        {
            analyser = storedPool is var (state, checkpoints) ? new(state, CheckpointCodec.Decode(checkpoints)) : null;
        }
    }

    private void Disturb()
    {
        outageUntil = step > outageUntil + 10 && Happens(Faults.Outages, 0.05) ? step + chance.Next(12, 60) : outageUntil;
        partition = Happens(Faults.Partitions, 0.03) ? (chance.Next(engines.Length), step + chance.Next(4, 40)) : partition;
        if (Happens(Faults.Departures, 0.05))
        {
            engines[chance.Next(engines.Length)].Drain();
        }

        if (Happens(Faults.Rivals, 0.05))
        {
            Send(new RunRequested(Rival, run.Request with { Parallel = 1 }));
        }
    }

    private void ActAsAnalyser()
    {
        if (result is not null || analyser is null)
        {
            return;
        }

        if (analyser.IsFinished)
        {
            result = analyser.Result();
            Send(new StopRun(run.RunId));
        }
        else if (chance.Next(2) == 0)
        {
            storedPool = (analyser.State, CheckpointCodec.Encode(analyser.Accepted));
            Send(analyser.Awaited());
        }
    }

    private void ActAsDirectory()
    {
        if (step < outageUntil)
        {
            Directory.ExcuseSilence(Now);
        }

        var assignments = Directory.Reconcile(Now);
        storedRecords = [.. Directory.Records];
        Directory.Losses.ToList().ForEach(Send);
        assignments.ForEach(Send);
    }
}
