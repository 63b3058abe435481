using Halfwidth.Reporting;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Halfwidth.Gateway;

internal static class SweepRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/sweeps", Submit).Accepts<RunRequest>("application/json", "*/*").ProducesProblem(StatusCodes.Status400BadRequest)
            .WithSummary("Submit a run for each combination of the inputs that vary");
        var sweep = api.MapGroup("/sweeps/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        sweep.MapGet("", (string id, SweepStore store) => store.Get(id)).WithSummary("A sweep, with its points as they stand");
        sweep
            .MapGet("/report", async (string id, string? format, SweepStore store) =>
                RunRoutes.Download(new SweepReport(await store.Get(id)), id, format))
            .WithSummary("A report of the sweep");
        sweep.MapDelete("", Delete).WithSummary("Delete the sweep and its points");
        sweep.MapPost("/stop", Stop).WithSummary("Ask for each unfinished point to stop");
    }

    private static async Task<Accepted<SweepResult>> Submit(HttpRequest request, Caller caller, Submissions submissions)
    {
        var sweep = await submissions.SubmitSweep(await RunRoutes.ReadRequest(request), caller);
        return TypedResults.Accepted($"/api/v1/sweeps/{sweep.Id}", sweep);
    }

    private static async Task<SweepResult> Stop(string id, Caller caller, SweepStore store, Submissions submissions)
    {
        foreach (var point in (await store.Get(id)).Points.Where(point => !point.IsFinished).Reverse())
        {
            await submissions.Control(point.Id, Wish.Stop, caller);
        }

        return await store.Get(id);
    }

    private static async Task<NoContent> Delete(string id, Caller caller, SweepStore store, Submissions submissions)
    {
        foreach (var point in (await store.Get(id)).Points.Reverse())
        {
            await submissions.Delete(point.Id, caller);
        }

        return TypedResults.NoContent();
    }
}
