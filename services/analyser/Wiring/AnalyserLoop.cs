using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>Joins a core for each open run to the bus and the database. Whatever it announces, it has stored first.</summary>
internal sealed partial class AnalyserLoop(AnalyserStore store, Partitions partitions, Publisher publisher, ILogger<AnalyserLoop> logger)
    : ServiceLoop(logger)
{
    private const int MostReplicationsInProgress = 1000;

    // Saving and reporting a large run each get at most a tenth of the time. Saving gets half while an engine waits for it.
    private const int RestFactor = 10;
    private const int HurriedRestFactor = 2;

    // A save that a stalled database held up says nothing of the next.
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, OpenRun> runs = [];
    private readonly IntervalTimer dealing = new(TimeSpan.FromSeconds(1));
    private bool mustLoad = true;

    public override IReadOnlyList<Subscription> Subscriptions => partitions.Queues;

    protected override async Task Handle(object message)
    {
        var runId = ((IRunMessage)message).RunId;
        if (message is RunRequested { Wish: Wish.Delete })
        {
            await Erase(runId);
            return;
        }

        var (run, finished) = runs.TryGetValue(runId, out var open) ? (open, null) : await store.Find(runId);
        if (finished is not null)
        {
            publisher.Post(new StopRun(runId));
            if (message is RunRequested)
            {
                publisher.Post(new RunAssessed(runId, finished));
            }

            return;
        }

        if (message is RunRequested requested)
        {
            run = runs[runId] = run ?? await Begin(requested);
            run.HasNews |= requested.Revision > run.Core.State.Run.Revision;
            run.Core.Handle(requested, Now);

            // A directory that has started again waits to hear that nothing has been done.
            if (!run.Core.HasStarted && run.Version > 0)
            {
                publisher.Post(run.Core.Reached());
            }
        }
        else if (run is not null && message is WorkLost loss)
        {
            runs[runId] = run;
            run.Core.Handle(loss);
            run.HasNews = true;
        }
        else if (run is not null)
        {
            var reached = (CheckpointsReached)message;
            runs[runId] = run;
            run.Core.Handle(reached, Now);
            run.HasNews = true;
            run.HoldsUpAnEngine |= reached.IsFarAhead;
            run.HasUnsavedExecution |= reached.Checkpoints.Any(checkpoint => checkpoint.Ending != Ending.None);
        }

        if (run is { Core.IsFinished: true })
        {
            await Finish(runId, run);
        }
    }

    protected override async Task Act()
    {
        if (dealing.IsDue(Now))
        {
            await Deal();
        }

        foreach (var (runId, run) in runs.ToArray())
        {
            run.Core.Tick(Now);
            await (run.Core.IsFinished ? Finish(runId, run) : Attend(runId, run));
        }
    }

    protected override async Task Leave()
    {
        foreach (var (runId, run) in runs)
        {
            await store.Save(runId, run, run.Core.IsFinished ? run.Core.Result() : null);
        }

        await partitions.Resign();
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} is {Status} after {Observations} observations")]
    private static partial void LogFinished(ILogger logger, string runId, RunStatus status, long observations);

    private static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private async Task<OpenRun> Begin(RunRequested requested)
    {
        var core = new AnalyserCore(requested);
        if (requested.Request.Continues is { } id && (await store.Find(id)).Result is { } earlier)
        {
            core.Carry(Continuation.ExecutionsFor(new(requested.Request), earlier), earlier.Fingerprint, Now);
        }

        return new(core, 0);
    }

    private async Task Erase(string runId)
    {
        runs.Remove(runId);
        await store.Erase(runId);
        publisher.Post(new StopRun(runId));
        publisher.Post(new RunErased(runId));
    }

    private async Task Deal()
    {
        mustLoad |= await partitions.Deal();
        foreach (var runId in runs.Keys.Where(runId => !partitions.Owns(runId)).ToArray())
        {
            runs.Remove(runId);
        }

        foreach (var runId in mustLoad ? await store.OpenRunIds() : [])
        {
            if (partitions.Owns(runId) && !runs.ContainsKey(runId) && (await store.Find(runId)).Open is { } run)
            {
                runs[runId] = run;
            }
        }

        mustLoad = false;
    }

    private async Task Attend(string runId, OpenRun run)
    {
        var told = Now;
        if (run.HasNews && run.Telling.IsDue(told))
        {
            var result = run.Core.Result(withTraces: true);
            var brief = result.Replications.Count > MostReplicationsInProgress ? result with { Replications = [] } : result;
            publisher.Post(new RunAssessed(runId, brief));
            run.HasNews = result.Status == RunStatus.Running;
            run.Telling.Postpone(told + RestFactor * (Now - told));
        }

        var saved = Now;
        var rest = Min((run.HoldsUpAnEngine ? HurriedRestFactor : RestFactor) * run.LastSave.Took, LongestRest);
        if (saved >= run.LastSave.Began + rest && (run.Saving.IsDue(saved) || run.HasUnsavedExecution))
        {
            (run.HasUnsavedExecution, run.HoldsUpAnEngine) = (false, false);
            if (!await store.Save(runId, run))
            {
                runs.Remove(runId);
            }
            else if (run.Core.HasStarted)
            {
                publisher.Post(run.Core.Awaited());
            }

            run.LastSave = (saved, Now - saved);
        }
    }

    private async Task Finish(string runId, OpenRun run)
    {
        using var scope = Telemetry.For(runId, "Finish");
        var result = run.Core.Result(withTraces: true);
        if (await store.Save(runId, run, result))
        {
            publisher.Post(new StopRun(runId));
            publisher.Post(new RunAssessed(runId, result));
            LogFinished(Logger, runId, result.Status, result.TotalObservations);
        }

        runs.Remove(runId);
    }
}
