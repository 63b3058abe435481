namespace Halfwidth.Gateway;

/// <summary>Sweeps, each a request and the runs of its points.</summary>
internal sealed class SweepStore(Database database)
{
    public async Task<SweepResult> Get(string id)
    {
        var found = RunIds.IsWellFormed(id) ? await database.Query<string>("SELECT request FROM gateway_sweeps WHERE id = @id", new { id }) : [];
        var points = found.Count == 0
            ? []
            : await database.Query<string>("SELECT summary FROM gateway_runs WHERE sweep = @id ORDER BY submitted", new { id });
        if (found is not [var json] || points.Count == 0)
        {
            throw new Refusal(StatusCodes.Status404NotFound, $"There is no sweep {Format.Quote(id)}.");
        }

        var request = MessageJson.Read<RunRequest>(json);
        return new() { Id = id, Request = request, Points = points.ConvertAll(MessageJson.Read<RunResult>) };
    }

    /// <summary>Lists sweeps, the newest first.</summary>
    public async Task<List<(string Id, RunRequest Request, long Submitted, long Points, long Finished)>> Page(int limit, long before) =>
        (await database.Query<(string Id, string Request, long Submitted, long Points, long Finished)>(
            """
            SELECT id, request, submitted,
                (SELECT COUNT(*) FROM gateway_runs WHERE sweep = s.id),
                (SELECT COUNT(*) FROM gateway_runs WHERE sweep = s.id AND finished = 1)
            FROM gateway_sweeps s WHERE submitted < @before ORDER BY submitted DESC LIMIT @limit
            """,
            new { limit, before }))
        .ConvertAll(row => (row.Id, MessageJson.Read<RunRequest>(row.Request), row.Submitted, row.Points, row.Finished));

    /// <summary>Stores a sweep with its points, whole or not at all.</summary>
    public Task Add(SweepResult sweep)
    {
        var submitted = RunStore.Now();
        var row = new { sweep.Id, submitted, request = MessageJson.Write(sweep.Request) };
        var points = sweep.Points.Select((point, i) => RunStore.RowOf(point, submitted + i, "", null, sweep.Id)).ToList();
        return database.ExecuteTogether(("INSERT INTO gateway_sweeps VALUES (@Id, @submitted, @request)", row), (RunStore.Insert, points));
    }
}
