using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Halfwidth.Planning;
using Halfwidth.Reporting;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace Halfwidth.Gateway;

internal static class RunRoutes
{
    private const int UsualPage = 50;
    private const int LargestPage = 500;
    private const int PollsBetweenRepeats = 100;


    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/runs", Submit).Accepts<RunRequest>("application/json", "*/*").ProducesProblem(StatusCodes.Status400BadRequest)
            .WithSummary("Submit a run");
        api.MapGet("/runs", List).WithSummary("A page of runs, newest first; pass its next as before for the following one");

        var run = api.MapGroup("/runs/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        run.MapGet("", async (string id, RunStore store, ClusterView cluster) => await cluster.Explain(await store.Get(id)))
            .WithSummary("A run, provisional while it goes on");
        run.MapDelete("", Delete).WithSummary("Stop the run if it goes on, and delete it");
        run.MapGet("/events", Events).WithSummary("The run at each change, as progress events and a last result event");
        run.MapGet("/report", async (string id, string? format, RunStore store) =>
                Download(RunReport.Of(await store.GetWithTraces(id)), id, format))
            .WithSummary("A report of the run: txt, csv, json or html");
        run.MapGet("/traces", async (string id, RunStore store) => (await store.GetWithTraces(id)).Traces).ExcludeFromDescription();
        (string Verb, Wish Wish)[] wishes = [("pause", Wish.Pause), ("resume", Wish.Run), ("stop", Wish.Stop)];
        foreach (var (verb, wish) in wishes)
        {
            run.MapPost($"/{verb}", (string id, Caller caller, Submissions submissions) => submissions.Control(id, wish, caller))
                .ProducesProblem(StatusCodes.Status409Conflict).WithSummary($"Ask for the run to {verb}");
        }
    }

    public static async Task<RunRequest> ReadRequest(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        var text = TextFile.Decode(body.ToArray());
        return RequestReader.Read(SettingsFile.Parse(text, isJson: request.ContentType?.Contains("yaml") != true));
    }

    private static async Task<Accepted<RunResult>> Submit(
        HttpRequest request, Caller caller, Submissions submissions, [FromHeader(Name = "Idempotency-Key")] string? key)
    {
        var run = await submissions.Submit(await ReadRequest(request), key, caller);
        return TypedResults.Accepted($"/api/v1/runs/{run.Id}", run);
    }

    public static long Before(string? before) =>
        before is null ? long.MaxValue : new UserValue(nameof(before), before).Whole(0, Limits.Seed);

    public static Task<RunPage> List(RunStore store, string? limit, string? before, string? search) => store.Page(
        limit is null ? UsualPage : (int)new UserValue(nameof(limit), limit).Whole(1, LargestPage),
        Before(before),
        string.IsNullOrWhiteSpace(search) ? "" : new UserValue(nameof(search), search).Word());

    public static FileContentHttpResult Download(Report report, string id, string? format)
    {
        var chosen = new UserValue(nameof(format), format ?? "txt").OneOf<ReportFormat>();
        var type = chosen switch
        {
            ReportFormat.Txt => "text/plain",
            ReportFormat.Json => "application/json",
            _ => $"text/{Figures.Word(chosen)}",
        };
        return TypedResults.File(
            System.Text.Encoding.UTF8.GetBytes(report.Write(chosen)),
            $"{type}; charset=utf-8",
            $"{id}.{Figures.Word(chosen)}");
    }

    private static async Task<NoContent> Delete(string id, Caller caller, Submissions submissions)
    {
        await submissions.Delete(id, caller);
        return TypedResults.NoContent();
    }

    private static async Task<ServerSentEventsResult<string>> Events(string id, RunWatch watch, IHostApplicationLifetime host) =>
        TypedResults.ServerSentEvents(Follow(id, await watch.Next(id), watch, host.ApplicationStopping));

    private static async IAsyncEnumerable<SseItem<string>> Follow(
        string id, (string Json, bool IsFinished) run, RunWatch watch, CancellationToken stopping,
        [EnumeratorCancellation] CancellationToken aborted = default)
    {
        for (var (last, polls) = ("", 0); !stopping.IsCancellationRequested && !aborted.IsCancellationRequested; polls++)
        {
            if (run.Json != last || polls % PollsBetweenRepeats == 0)
            {
                yield return new(last = run.Json, run.IsFinished ? "result" : "progress");
            }

            if (run.IsFinished)
            {
                yield break;
            }

            try
            {
                run = await watch.Next(id);
            }
            catch (Exception error) when (error is Refusal or System.Data.Common.DbException)
            {
                // The reader will ask again, and be told the cause.
                yield break;
            }
        }
    }
}
