namespace Halfwidth.Gateway;

/// <summary>Users' folders, each stored once under its hash, in parts that fit in a message.</summary>
internal sealed class UploadStore(Database database)
{
    private const int PartBytes = 4 << 20;
    private const long MostBytesOfOwner = 10L << 30;
    private const string Unused = "NOT EXISTS (SELECT 1 FROM gateway_runs WHERE finished = 0 AND upload = @id)";

    public Task<List<StoredUpload>> All() => Read("ORDER BY used DESC LIMIT 1000", null);

    public async Task<StoredUpload> Get(string id) => await Find(id)
        ?? throw new Refusal(StatusCodes.Status404NotFound, $"There is no upload {Format.Quote(id)}.");

    /// <summary>Marks an upload as just used, so that the age limit spares it. False if there is none.</summary>
    public async Task<bool> Use(string id) =>
        await database.Execute("UPDATE gateway_uploads SET used = @now WHERE id = @id", new { id, now = RunStore.Now() }) == 1;

    public async Task<StoredUpload> Add(string id, Stream archive, string owner)
    {
        if (await Use(id))
        {
            return await Get(id);
        }

        var held = await database.Query<long>("SELECT bytes FROM gateway_uploads WHERE owner = @owner", new { owner });
        if (held.Sum() + archive.Length > MostBytesOfOwner)
        {
            throw new Refusal(
                StatusCodes.Status413PayloadTooLarge,
                $"One owner may keep {MostBytesOfOwner >> 30} GiB of uploads. Delete some: see halfwidth uploads.");
        }

        await database.ExecuteTogether(
            ("INSERT INTO gateway_upload_parts VALUES (@id, @part, @bytes) ON CONFLICT DO NOTHING", Parts(id, archive)),
            ("INSERT INTO gateway_uploads VALUES (@id, @owner, @bytes, @now) ON CONFLICT DO NOTHING", new { id, owner, bytes = archive.Length, now = RunStore.Now() }));
        return await Get(id);
    }

    public async Task<UploadSent> Answer(UploadWanted wanted)
    {
        var (upload, asked) = (await Find(wanted.Upload), new { id = wanted.Upload, part = wanted.Part });
        return upload is not null && await database.Query<byte[]>(
            "SELECT bytes FROM gateway_upload_parts WHERE id = @id AND part = @part", asked) is [var bytes]
            ? new(wanted.EngineId, wanted.Upload, wanted.Part, PartsOf(upload.Bytes), bytes)
            : new(wanted.EngineId, wanted.Upload, wanted.Part, 0, []);
    }

    /// <summary>False if an unfinished run uses it.</summary>
    public async Task<bool> Delete(string id)
    {
        await database.ExecuteTogether(
            ($"DELETE FROM gateway_uploads WHERE id = @id AND {Unused}", new { id }),
            ("DELETE FROM gateway_upload_parts WHERE id = @id AND NOT EXISTS (SELECT 1 FROM gateway_uploads WHERE id = @id)", new { id }));
        return await Find(id) is null;
    }

    public async Task DeleteUnusedSince(long time)
    {
        foreach (var upload in await Read("WHERE used < @time", new { time }))
        {
            await Delete(upload.Id);
        }
    }

    private static int PartsOf(long bytes) => (int)((bytes + PartBytes - 1) / PartBytes);

    private static IEnumerable<object> Parts(string id, Stream archive) => Enumerable.Range(0, PartsOf(archive.Length)).Select(part =>
    {
        archive.Position = (long)part * PartBytes;
        var bytes = new byte[Math.Min(PartBytes, archive.Length - archive.Position)];
        archive.ReadExactly(bytes);
        return new { id, part, bytes };
    });

    private async Task<StoredUpload?> Find(string id) =>
        RunIds.IsWellFormed(id) ? (await Read("WHERE id = @id", new { id })).SingleOrDefault() : null;

    private async Task<List<StoredUpload>> Read(string which, object? parameters) =>
        (await database.Query<(string Id, string Owner, long Bytes, long Used)>($"SELECT id, owner, bytes, used FROM gateway_uploads "
            + $"{which}", parameters))
        .ConvertAll(row => new StoredUpload(row.Id, row.Owner, row.Bytes, DateTime.UnixEpoch.AddMicroseconds(row.Used)));
}
