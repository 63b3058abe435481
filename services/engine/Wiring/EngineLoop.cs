using System.Diagnostics.Metrics;

namespace Halfwidth.Engine;

/// <summary>How long an engine that is told to stop may spend on finishing its executions.</summary>
internal sealed record Grace(TimeSpan Period);

/// <summary>Joins an engine's slots to the bus.</summary>
internal sealed partial class EngineLoop : ServiceLoop
{
    private static readonly Counter<long> Observations = Telemetry.Meter.CreateCounter<long>(
        "halfwidth.observations",
        description: "Generated here");

    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private readonly EngineProfile profile;
    private readonly Slots slots;
    private readonly Publisher publisher;
    private readonly IntervalTimer heartbeat = new(TimeSpan.FromMilliseconds(500));
    private readonly IntervalTimer watch = new(TimeSpan.FromSeconds(1));
    private readonly TimeSpan grace;
    private TimeSpan? leavesAt;
    private Task sending = Task.CompletedTask;
    private (TimeSpan Time, long Observations, double PerSecond) pace;

    // Replaced and never changed, since a send in progress reads it from another thread.
    private HashSet<string> held = [];

    public EngineLoop(EngineCore core, Grace grace, Publisher publisher, ILogger<EngineLoop> logger)
        : base(logger)
    {
        (profile, this.grace, this.publisher) = (core.Profile, grace.Period, publisher);
        Subscriptions =
        [
            new Subscription($"engine-{profile.Id}") { IsPrivate = true }
                .To<AssignWork>(profile.Id).To<UploadSent>(profile.Id).To<CheckpointsAwaited>().To<StopRun>(),
        ];
        foreach (var problem in profile.Skipped)
        {
            LogSkipped(logger, problem);
        }

        void WakeIfIdle()
        {
            if (core.WantsWork)
            {
                Wake();
            }
        }

        slots = new(core, WakeIfIdle) { OnThreadStart = () => Niceness.ApplyToThisThread(profile.Class) };
        Telemetry.Meter.CreateObservableGauge("halfwidth.observations_per_second", () => pace.PerSecond);
    }

    public override IReadOnlyList<Subscription> Subscriptions { get; }

    protected override bool HasWorkToFinish => (leavesAt is null || Now < leavesAt) && slots.Use(core => core.HasExecutionsToHandOver);

    // Checkpoints gather for this long, so that early ones, which come in bursts, share a message.
    protected override TimeSpan Interval => TimeSpan.FromMilliseconds(held.Count > 0 ? 25 : 250);

    protected override Task Handle(object message)
    {
        slots.Use(core =>
        {
            switch (message)
            {
                case AssignWork work when work.EngineId == profile.Id:
                    core.Handle(work);
                    break;
                case CheckpointsAwaited awaited:
                    core.Handle(awaited);
                    break;
                case UploadSent part when part.EngineId == profile.Id:
                    core.Uploads?.Handle(part);
                    break;
                case StopRun stop:
                    core.Handle(stop);
                    break;
            }
        });
        return Task.CompletedTask;
    }

    protected override Task Act()
    {
        if (IsStopping && leavesAt is null)
        {
            Drain();
        }

        slots.Use(core => core.Uploads?.Wanted(profile.Id, Now))?.ForEach(publisher.Post);
        if (watch.IsDue(Now))
        {
            Watch();
        }

        var runs = slots.Use(core => core.RunIds.ToHashSet());
        if (heartbeat.IsDue(Now) || slots.Use(core => core.WantsWork) || !runs.SetEquals(held))
        {
            publisher.Post(slots.Use(core => core.Report()) with { ObservationsPerSecond = pace.PerSecond });
        }

        Log(runs.Except(held), "Took");
        Log(held.Except(runs), "Dropped");
        held = runs;

        // While the broker is slow checkpoints wait here, where they pack tighter.
        if (sending.IsCompleted)
        {
            sending = SendCheckpoints();
        }

        return Task.CompletedTask;
    }

    protected override async Task Leave()
    {
        // The last checkpoints go first, or the work that they hold would be given to another engine.
        await Task.WhenAny(Task.WhenAll(sending, SendCheckpoints()), Task.Delay(Farewell));
        var report = slots.Use(core => core.Report()) with { IsLeaving = true };
        slots.Dispose();
        await publisher.Send(report).WaitAsync(Farewell);
    }

    [LoggerMessage(LogLevel.Information, "{Change:l} run {RunId}")]
    private static partial void LogChange(ILogger logger, string change, string runId);

    [LoggerMessage(LogLevel.Warning, "Skipped a model: {Problem:l}")]
    private static partial void LogSkipped(ILogger logger, string problem);

    [LoggerMessage(LogLevel.Information, "Finishing the executions that are under way, for at most {Seconds} s")]
    private static partial void LogDraining(ILogger logger, double seconds);

    private void Drain()
    {
        leavesAt = Now + grace;
        slots.Use(core => core.Drain());
        if (HasWorkToFinish)
        {
            LogDraining(Logger, grace.TotalSeconds);
        }
    }

    private void Log(IEnumerable<string> runIds, string change)
    {
        foreach (var runId in runIds)
        {
            using var scope = Telemetry.For(runId, change);
            LogChange(Logger, change, runId);
        }
    }

    private void Watch()
    {
        var (now, observations) = (Now, slots.Use(core => core.Observations));
        slots.Use(core => core.Tick(now));
        slots.ReplaceStuckThreads();
        slots.Use(core => core.TakeUnusedUploads()).ForEach(upload => Task.Run(upload.Dispose));
        Observations.Add(observations - pace.Observations);
        pace = (now, observations, Math.Round((observations - pace.Observations) / (now - pace.Time).TotalSeconds));
    }

    private async Task SendCheckpoints()
    {
        foreach (var message in slots.Use(core => core.TakeUnsent()))
        {
            foreach (var parcel in MessageSplitter.Of(message.Checkpoints).TakeWhile(_ => held.Contains(message.RunId)))
            {
                await publisher.Send(message with { Checkpoints = parcel });
            }
        }
    }
}
