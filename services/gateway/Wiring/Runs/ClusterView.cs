using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Gateway;

/// <summary>What the directory last said of the engines. It is stored, so every gateway gives the same answer.</summary>
internal sealed class ClusterView(Database database, ModelFolder folder)
{
    private static readonly TimeSpan Stale = TimeSpan.FromSeconds(10);

    /// <summary>The gateway's own catalogue, and any other model that an engine offers.</summary>
    public async Task<IReadOnlyList<ModelInfo>> Models() => [.. folder.Infos.UnionBy((await Read()).Listing.Models, model => model.Name)];

    public async Task<IReadOnlyList<EngineStatus>> Engines() => await Read() is (var listing, IsFresh: true) ? listing.Engines : [];

    public Task Update(EnginesListed listing) => database.Execute(
        "INSERT INTO gateway_cluster VALUES (1, @heard, @listing) ON CONFLICT (id) DO UPDATE SET heard = @heard, listing = @listing",
        new { heard = DateTime.UtcNow.Ticks, listing = MessageJson.Write(listing) });

    private async Task<(EnginesListed Listing, bool IsFresh)> Read() =>
        await database.Query<(string Listing, long Heard)>("SELECT listing, heard FROM gateway_cluster") is [var row]
            ? (MessageJson.Read<EnginesListed>(row.Listing), DateTime.UtcNow.Ticks - row.Heard < Stale.Ticks)
            : (new([], [], 0), false);
}
