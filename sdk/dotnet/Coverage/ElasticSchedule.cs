using Halfwidth.Analyser;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Leasing;

namespace Halfwidth;

/// <summary>
/// One elastic run on simulated engines, as many at a time as the request's <c>parallel</c>. Each has a speed from 1 to
/// 10. All but the first join during the first half of the run, a life lasts as long as the run on average, and each
/// death is followed by a new engine.
/// </summary>
/// <param name="length">About how many observations the run will take.</param>
internal sealed class ElasticSchedule(Catalogue catalogue, RunRequest request, long length)
{
    private const double MeanSpeed = 5.5;

    private readonly Random chance = new(request.Seed.GetHashCode());
    private readonly DirectoryCore directory = new([]);
    private readonly PriorityQueue<Action, double> calendar = new();
    private readonly RunRequested run = new("experiment", request with { Parallel = Parallelism.All });
    private readonly List<EngineCore> engines = [];
    private readonly double duration = length / (MeanSpeed * request.Parallel!.Value.Count!.Value);
    private AnalyserCore analyser = null!;
    private double now;

    public long CheckpointsSent { get; private set; }

    public RunResult Run(CancellationToken cancellation)
    {
        analyser = new(run);
        directory.Handle(run);
        for (var i = 0; i < request.Parallel!.Value.Count; i++)
        {
            calendar.Enqueue(Join, i == 0 ? 0 : chance.NextDouble() * duration / 2);
        }

        try
        {
            while (!analyser.IsFinished && calendar.TryDequeue(out var happen, out now))
            {
                cancellation.ThrowIfCancellationRequested();
                happen();
            }
        }
        finally
        {
            engines.ForEach(engine => engine.Release());
        }

        return analyser.Result();
    }

    private void Join()
    {
        var engine = new EngineCore(new(Format.Exact(engines.Count), 1, catalogue.Models), catalogue);
        engines.Add(engine);
        directory.Handle(engine.Report(), TimeSpan.Zero);
        directory.Reconcile(TimeSpan.Zero).FindAll(work => work.EngineId == engine.Profile.Id).ForEach(engine.Handle);
        Work(engine, speed: 1 + 9 * chance.NextDouble(), death: now - duration * Math.Log(1 - chance.NextDouble()));
    }

    private void Work(EngineCore engine, double speed, double death)
    {
        var before = engine.Observations;
        if ((engine.TakeTurn(ofProgram: false) ?? engine.TakeTurn(ofProgram: true)) is not { } lease)
        {
            return;
        }

        engine.EndTurn(lease, lease.Replication.Advance());
        var end = now + (engine.Observations - before) / speed;
        calendar.Enqueue(end > death ? Die : Publish, Math.Min(end, death));

        void Publish()
        {
            foreach (var message in engine.TakeUnsent())
            {
                analyser.Handle(message, TimeSpan.Zero);
                CheckpointsSent += message.Checkpoints.Count;
            }

            Work(engine, speed, death);
        }

        void Die()
        {
            engine.Release();
            directory.Handle(engine.Report() with { IsLeaving = true }, TimeSpan.Zero);
            calendar.Enqueue(Join, now + chance.NextDouble() * duration / 4);
        }
    }
}
