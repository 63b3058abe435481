using Halfwidth.Planning;

namespace Halfwidth.Gateway;

/// <summary>Takes runs and their users' wishes. Each is stored before it is answered, so none is lost.</summary>
internal sealed partial class Submissions(
    RunStore store,
    SweepStore sweeps,
    UploadStore uploads,
    ClusterView cluster,
    AccessControl access,
    Publisher publisher,
    ILogger<Submissions> logger)
{
    private const int MostOpenRuns = 1000;

    public async Task<RunResult> Submit(RunRequest asked, string? key, Caller caller)
    {
        asked = asked is { Model: RunRequest.ProgramModel, Program: not null } ? asked with { Model = null } : asked;
        key = key is null ? null : Format.Printable(new UserValue("Idempotency-Key", key).Word());
        var json = MessageJson.Write(asked);

        // One user's keys must not collide with another's. No key as it is sent holds a line end.
        var ownKey = key is null || caller.IsAdministrator ? key : $"{caller.Name}\n{key}";
        if (await store.FindByKey(ownKey) is var (id, earlier))
        {
            return earlier == json
                ? await store.Get(id)
                : throw new Refusal(StatusCodes.Status422UnprocessableEntity, "This Idempotency-Key was used for a different request.");
        }

        var request = Resolve(asked, await ModelOf(asked));
        if (request.Continues is { } earlierId)
        {
            await store.Get(earlierId);
        }

        var run = new RunPlan(request).Queued(RunIds.Next()) with { Owner = caller.Name };
        await MakeSureOfRoom(1, caller);
        if (!await store.Add(run, json, ownKey))
        {
            return await Submit(asked, key, caller);
        }

        using var scope = Telemetry.For(run.Id, "Submit");
        LogSubmitted(logger, run.Id, run.Request.ModelName);
        publisher.Post(new RunRequested(run.Id, run.Request) { Owner = run.Owner });
        return await cluster.Explain(run);
    }

    public async Task<SweepResult> SubmitSweep(RunRequest asked, Caller caller)
    {
        var model = await ModelOf(asked);
        var plan = SweepPlan.Of(asked, model, point => Resolve(point, model));
        if (plan.Points.Count > MostOpenRuns)
        {
            throw new RequestException(
                $"A server takes a sweep of at most {Format.Count(MostOpenRuns)} points. Use halfwidth sweep --server for more.",
                "vary");
        }

        await MakeSureOfRoom(plan.Points.Count, caller);
        var sweep = plan.Result(RunIds.Next(), new Dictionary<int, RunResult>());
        sweep = sweep with { Points = [.. sweep.Points.Select(point => point with { Id = RunIds.Next(), Owner = caller.Name })] };
        await sweeps.Add(sweep);
        foreach (var point in sweep.Points)
        {
            publisher.Post(new RunRequested(point.Id, point.Request) { Owner = point.Owner });
        }

        return sweep;
    }

    public async Task<RunResult> Control(string id, Wish wish, Caller caller)
    {
        var run = await store.Get(id);
        caller.RefuseUnlessMayChange($"The run {id}", run.Owner);
        if (!await store.Change(id, wish) && wish != Wish.Stop)
        {
            throw new Refusal(StatusCodes.Status409Conflict, $"The run {id} {(run.IsFinished ? "has finished" : "is being stopped")}.");
        }

        (await store.Open(id)).ForEach(publisher.Post);
        return await store.Get(id);
    }

    public async Task Delete(string id, Caller caller)
    {
        caller.RefuseUnlessMayChange($"The run {id}", (await store.Get(id)).Owner);
        await store.Delete(id);
        (await store.Open(id)).ForEach(publisher.Post);
    }

    [LoggerMessage(LogLevel.Information, "Accepted run {RunId} of {Model}")]
    private static partial void LogSubmitted(ILogger logger, string runId, string? model);

    private static RunRequest Resolve(RunRequest asked, Simulation.ModelInfo model)
    {
        var resolved = RequestResolver.Resolve(asked, model, Parallelism.All);
        MemoryNeed.RefuseAbove(Limits.RunMemoryBytes, resolved);
        return resolved;
    }

    private async Task<Simulation.ModelInfo> ModelOf(RunRequest asked)
    {
        if (asked.Upload is null)
        {
            return !Manifest.IsNamedBy(asked)
                ? await cluster.Find(asked.Model)
                : throw new RequestException(
                    "A server runs only the models in its catalogue. Its operator can add a program with a manifest. If it allows uploads, "
                        + "send your folder with --upload.",
                    "program");
        }

        access.RefuseUnlessUploadsAreAllowed();
        if (!Manifest.IsNamedBy(asked))
        {
            throw new RequestException("An upload goes with a program, or with a Python function such as shop.py:day.", "upload");
        }

        return await uploads.Use(asked.Upload)
            ? Manifest.Named(asked).Info
            : throw new RequestException($"There is no upload {asked.Upload}. Send the folder first.", "upload");
    }

    private async Task MakeSureOfRoom(int runs, Caller caller)
    {
        if (await store.CountOpen(caller.Name) + runs > MostOpenRuns)
        {
            throw new Refusal(
                StatusCodes.Status429TooManyRequests, $"At most {Format.Count(MostOpenRuns)} runs of one owner may be unfinished at once.");
        }
    }
}
