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
    private const int MostSteps = 5000;
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(500);

    private readonly Random chance;
    private readonly RunRequested run;
    private readonly Catalogue catalogue;
    private readonly PriorityQueue<object, double> network = new();
    private readonly EngineCore[] engines;
    private readonly Dictionary<int, string> holders = [];
    private readonly double lossRate;
    private readonly double crashRate;
    private DirectoryCore directory = new([]);
    private RunRecord[] storedRecords = [];
    private AnalyserCore? analyser;
    private (AnalyserState State, byte[] Checkpoints)? storedPool;
    private RunResult? result;
    private int step;
    private int enginesStarted;

    public FaultyCluster(int seed, RunRequest resolved, Catalogue catalogue)
    {
        (chance, run, this.catalogue) = (new(seed), new("run", resolved), catalogue);
        (lossRate, crashRate) = (chance.NextDouble() / 2, chance.NextDouble() / 10);
        engines = [.. Enumerable.Range(0, chance.Next(1, 4)).Select(_ => NewEngine())];
    }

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
            ActAsAnalyser();
            ActAsDirectory();
        }

        return result;
    }

    private bool Happens(double rate) => step < FaultySteps && chance.NextDouble() < rate;

    private EngineCore NewEngine() => new(new($"engine{enginesStarted++}", chance.Next(1, 3), catalogue.Models), catalogue)
    {
        MostBytesAhead = 1L << chance.Next(24),
    };

    private void Send(object message)
    {
        for (var copies = Happens(lossRate) ? 0 : Happens(0.2) ? 2 : 1; copies > 0; copies--)
        {
            network.Enqueue(message, step + chance.NextDouble() * (Happens(0.1) ? 30 : 1));
        }
    }

    private void Deliver(object message)
    {
        switch (message)
        {
            case RunRequested or CheckpointsReached when result is not null:
                Send(new StopRun(run.RunId));
                break;
            case RunRequested requested:
                directory.Handle(requested);
                (analyser ??= new(requested)).Handle(requested, Now);
                break;
            case CheckpointsReached reached:
                analyser?.Handle(reached with { Checkpoints = CheckpointCodec.Decode(CheckpointCodec.Encode(reached.Checkpoints)) }, Now);
                break;
            case EngineReported report:
                directory.Handle(report, Now);
                break;
            case AssignWork work:
                Array.Find(engines, engine => engine.Profile.Id == work.EngineId)?.Handle(work);
                break;
            case CheckpointsAwaited awaited:
                directory.Handle(awaited);
                Array.ForEach(engines, engine => engine.Handle(awaited));
                break;
            case StopRun stop:
                directory.Handle(stop);
                Array.ForEach(engines, engine => engine.Handle(stop));
                break;
        }
    }

    private void Work(EngineCore engine)
    {
        for (var turns = chance.Next(12); turns > 0 && (engine.TakeTurn(ofProgram: false) ?? engine.TakeTurn(ofProgram: true)) is { } lease; turns--)
        {
            var substream = lease.Replication.Substream;
            if (lease.Run.Plan.Shape == RunShape.Elastic && !holders.TryAdd(substream, engine.Profile.Id))
            {
                Assert.Equal(holders[substream], engine.Profile.Id);
            }

            engine.EndTurn(lease, lease.Replication.Advance());
        }

        engine.Tick(Now);
        Array.ForEach(engine.TakeDropped(), replication => replication.Dispose());
        engine.TakeUnsent().ForEach(Send);
        Send(engine.Report());
    }

    private void Crash()
    {
        if (Happens(crashRate))
        {
            engines[chance.Next(engines.Length)] = NewEngine();
        }

        if (Happens(crashRate))
        {
            directory = new(storedRecords);
        }

        if (Happens(crashRate))
        {
            analyser = storedPool is var (state, checkpoints) ? new(state, CheckpointCodec.Decode(checkpoints)) : null;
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
        var assignments = directory.Reconcile(Now);
        storedRecords = [.. directory.Records];
        assignments.ForEach(Send);
    }
}
