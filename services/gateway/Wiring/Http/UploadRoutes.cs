using Halfwidth.Planning;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Halfwidth.Gateway;

internal static class UploadRoutes
{
    private const int MostAtOnce = 4;
    private static readonly SemaphoreSlim Receiving = new(MostAtOnce);

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/uploads", Add).Accepts<Stream>("application/gzip", "*/*").ProducesProblem(StatusCodes.Status400BadRequest)
            .WithSummary("Store a folder, sent as a gzipped tar, under its SHA-256");
        api.MapGet("/uploads", (UploadStore store) => store.All()).WithSummary("The uploads, the last used first");
        var upload = api.MapGroup("/uploads/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        upload.MapGet("", (string id, UploadStore store) => store.Get(id)).WithSummary("An upload, if the server has it");
        upload.MapDelete("", Delete)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Delete an upload that no unfinished run uses");
    }

    private static async Task<Created<StoredUpload>> Add(HttpContext context, Caller caller, AccessControl access, UploadStore store)
    {
        access.RefuseUnlessUploadsAreAllowed();
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Limits.UploadBytes;
        await Receiving.WaitAsync(context.RequestAborted);
        try
        {
            await using var archive = File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);
            await context.Request.Body.CopyToAsync(archive, context.RequestAborted);
            var id = UploadArchive.IdOf(archive);
            UploadArchive.Check(archive);
            return TypedResults.Created($"/api/v1/uploads/{id}", await store.Add(id, archive, caller.Name!));
        }
        finally
        {
            Receiving.Release();
        }
    }

    private static async Task<NoContent> Delete(string id, Caller caller, UploadStore store)
    {
        caller.RefuseUnlessMayChange($"The upload {id}", (await store.Get(id)).Owner);
        return await store.Delete(id)
            ? TypedResults.NoContent()
            : throw new Refusal(StatusCodes.Status409Conflict, $"An unfinished run uses the upload {id}. Stop that first.");
    }
}
