namespace Halfwidth.Gateway;

/// <summary>Takes runs and their users' wishes. Each is stored before it is answered, so none is lost.</summary>
internal sealed partial class Submissions(RunStore store, Cluster cluster, Publisher publisher, ILogger<Submissions> logger)
{
    private const int MostOpenRuns = 1000;

    public async Task<RunResult> Submit(RunRequest asked, string? key)
    {
        key = key is null ? null : Words.Printable(new Typed("Idempotency-Key", key).Word());
        var json = MessageJson.Write(asked);
        if (await store.FindByKey(key) is var (id, earlier))
        {
            return earlier == json
                ? await store.Get(id)
                : throw new Refusal(StatusCodes.Status422UnprocessableEntity, "This Idempotency-Key was used for a different request.");
        }

        var run = new RunResult { Id = RunIds.Next(), Status = RunStatus.Queued, Request = await Resolve(asked) };
        await MakeSureOfRoom(1);
        if (!await store.Add(run, json, key))
        {
            return await Submit(asked, key);
        }

        using var scope = Telemetry.For(run.Id, "Submit");
        LogSubmitted(logger, run.Id, run.Request.Model);
        publisher.Post(new RunRequested(run.Id, run.Request));
        return run;
    }

    public async Task<RunRequest> Resolve(RunRequest asked) => asked.Program is null
        ? RequestResolver.Resolve(asked, RequestResolver.FindModel(asked.Model, await cluster.Models()), Parallelism.All)
        : throw new RequestException("A server runs only the models in its catalogue. Its operator can add a program with a manifest.", "program");

    public async Task MakeSureOfRoom(int runs)
    {
        if (await store.CountOpen() + runs > MostOpenRuns)
        {
            throw new Refusal(StatusCodes.Status429TooManyRequests, $"At most {Words.Count(MostOpenRuns)} runs may be unfinished at once.");
        }
    }

    public async Task<RunResult> Control(string id, Wish wish)
    {
        var run = await store.Get(id);
        if (!await store.Change(id, wish) && wish != Wish.Stop)
        {
            throw new Refusal(StatusCodes.Status409Conflict, $"The run {id} {(run.IsFinished ? "has finished" : "is being stopped")}.");
        }

        (await store.Open(id)).ForEach(publisher.Post);
        return await store.Get(id);
    }

    [LoggerMessage(LogLevel.Information, "Accepted run {RunId} of {Model}")]
    private static partial void LogSubmitted(ILogger logger, string runId, string? model);
}
