using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Gateway;

/// <summary>What the directory last said of the engines. It is stored, so every gateway gives the same answer.</summary>
internal sealed class ClusterView(Database database, ModelFolder folder, BusConnection connection)
{
    private static readonly TimeSpan Stale = TimeSpan.FromSeconds(10);

    /// <summary>The gateway's own catalogue, and any other model that an engine offers.</summary>
    public async Task<IReadOnlyList<ModelInfo>> Models() => [.. folder.Infos.UnionBy((await Read()).Listing.Models, model => model.Name)];

    /// <summary>A model that an engine offers or once offered. A run of one waits for an engine that has it.</summary>
    /// <exception cref="RequestException">There is none of this name.</exception>
    public async Task<ModelInfo> Find(string? name)
    {
        var (listing, isFresh) = await Read();
        try
        {
            return RequestResolver.FindModel(name, [.. folder.Infos.UnionBy(listing.Models, model => model.Name)]);
        }
        catch (RequestException unknown) when (name is not null)
        {
            var skipped = folder.Skipped.Concat(listing.Engines.SelectMany(engine => engine.Skipped))
                .Distinct()
                .Select(problem => $" A file was skipped: {problem}");
            var absent = isFresh && listing.Engines.Count > 0
                ? ""
                : " No engine is connected just now, so its models may be missing from that list.";
            throw new RequestException(unknown.Message + absent + string.Concat(skipped.Take(3)), unknown.Field);
        }
    }

    public async Task<IReadOnlyList<EngineStatus>> Engines() => await Read() is (var listing, IsFresh: true) ? listing.Engines : [];

    /// <summary>The run, with what it is waiting for if it is.</summary>
    public async Task<RunResult> Explain(RunResult run) =>
        run.IsFinished || run.Status == RunStatus.Paused ? run : run with { Waiting = WhatFor(run, await Read()) };

    /// <summary>Models are remembered through the absence of their engines.</summary>
    public async Task Update(EnginesListed listing)
    {
        var remembered = listing with { Models = [.. listing.Models.UnionBy((await Read()).Listing.Models, model => model.Name)] };
        await database.Execute(
            "INSERT INTO gateway_cluster VALUES (1, @heard, @listing) ON CONFLICT (id) DO UPDATE SET heard = @heard, listing = @listing",
            new { heard = DateTime.UtcNow.Ticks, listing = MessageJson.Write(remembered) });
    }

    private static string? WhichEngine(RunResult run, EnginesListed listing)
    {
        var (request, names) =
            (run.Request, listing.Engines.Select(engine => engine.Name).Distinct().Order(StringComparer.Ordinal).ToList());
        var named = listing.Engines.Where(
            engine => request.Engines.Count == 0 || request.Engines.Contains(engine.Name) || request.Engines.Contains(engine.Id)).ToList();
        if (named.Count == 0)
        {
            return $"an engine called {Format.List(request.Engines, "or")}. Those connected are called "
                + $"{Format.List(names.Take(20), "and")}";
        }

        if (request.Upload is not null && !named.Exists(engine => engine.TakesUploads))
        {
            return "an engine that takes uploads. Its operator must give it --allow-uploads or Halfwidth__AllowUploads=true";
        }

        if (request.Upload is null && !named.Exists(engine => engine.Models.Contains(request.Model)))
        {
            return $"an engine that has the model {Format.Printable(request.Model ?? "")}";
        }

        return listing.RunsWithoutTheirVersion.Contains(run.Id)
            ? $"an engine with the version of the model that it began on, {run.Fingerprint}. Those connected have another"
            : null;
    }

    private string? WhatFor(RunResult run, (EnginesListed Listing, bool IsFresh) cluster)
    {
        var awaited = cluster switch
        {
            _ when connection.Trouble is { } trouble => $"the broker, which is away: {trouble}",
            { IsFresh: false } => "the directory, which has not been heard from",
            { Listing.Engines.Count: 0 } => "an engine. None is connected",
            _ => WhichEngine(run, cluster.Listing) ?? (run.Status == RunStatus.Queued ? "a free slot" : null),
        };
        return awaited is null ? null : $"Waiting for {awaited}.";
    }

    private async Task<(EnginesListed Listing, bool IsFresh)> Read() =>
        await database.Query<(string Listing, long Heard)>("SELECT listing, heard FROM gateway_cluster") is [var row]
            ? (MessageJson.Read<EnginesListed>(row.Listing), DateTime.UtcNow.Ticks - row.Heard < Stale.Ticks)
            : (new([], [], 0), false);
}
