using Halfwidth.Planning;

namespace Halfwidth.Gateway;

/// <summary>Takes runs and their users' wishes. Each is stored before it is answered, so none is lost.</summary>
internal sealed partial class Submissions(
    RunStore store,
    SweepStore sweeps,
    ClusterView cluster,
    Publisher publisher,
    ILogger<Submissions> logger)
{
    private const int MostOpenRuns = 1000;

    public async Task<RunResult> Submit(RunRequest asked, string? key)
    {
        key = key is null ? null : Format.Printable(new UserValue("Idempotency-Key", key).Word());
        var json = MessageJson.Write(asked);
        if (await store.FindByKey(key) is var (id, earlier))
        {
            return earlier == json
                ? await store.Get(id)
                : throw new Refusal(StatusCodes.Status422UnprocessableEntity, "This Idempotency-Key was used for a different request.");
        }

        var request = RequestResolver.Resolve(asked, await ModelOf(asked), Parallelism.All);
        var run = new RunPlan(request).Queued(RunIds.Next());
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

    public async Task<SweepResult> SubmitSweep(RunRequest asked)
    {
        var model = await ModelOf(asked);
        var plan = SweepPlan.Of(asked, model, point => RequestResolver.Resolve(point, model, Parallelism.All));
        if (plan.Points.Count > MostOpenRuns)
        {
            throw new RequestException(
                $"A server takes a sweep of at most {Format.Count(MostOpenRuns)} points. Use halfwidth sweep --server for more.",
                "vary");
        }

        await MakeSureOfRoom(plan.Points.Count);
        var sweep = plan.Result(RunIds.Next(), new Dictionary<int, RunResult>());
        sweep = sweep with { Points = [.. sweep.Points.Select(point => point with { Id = RunIds.Next() })] };
        await sweeps.Add(sweep);
        foreach (var point in sweep.Points)
        {
            publisher.Post(new RunRequested(point.Id, point.Request));
        }

        return sweep;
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

    private async Task<Simulation.ModelInfo> ModelOf(RunRequest asked) =>
        asked.Program is null
            ? RequestResolver.FindModel(asked.Model, await cluster.Models())
            : throw new RequestException(
                "A server runs only the models in its catalogue. Its operator can add a program with a manifest.",
                "program");

    private async Task MakeSureOfRoom(int runs)
    {
        if (await store.CountOpen() + runs > MostOpenRuns)
        {
            throw new Refusal(StatusCodes.Status429TooManyRequests, $"At most {Format.Count(MostOpenRuns)} runs may be unfinished at once.");
        }
    }
}
