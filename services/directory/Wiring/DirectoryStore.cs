namespace Halfwidth.Leasing;

/// <summary>The open runs. It remembers what it has stored, and writes only what has changed.</summary>
internal sealed class DirectoryStore(Database database)
{
    private Dictionary<string, RunRecord> stored = [];

    public static Schema Schema { get; } = new(
        "directory",
        "CREATE TABLE directory_runs (id TEXT PRIMARY KEY, arrived BIGINT NOT NULL, run TEXT NOT NULL, next_substream BIGINT NOT NULL)",
        "ALTER TABLE directory_runs ADD COLUMN lost TEXT");

    public async Task<IReadOnlyList<RunRecord>> Load()
    {
        var rows = await database.Query<(string Run, long Next, string? Lost)>(
            "SELECT run, next_substream, lost FROM directory_runs ORDER BY arrived");
        var records = rows.ConvertAll(row => new RunRecord(MessageJson.Read<RunRequested>(row.Run), (int)row.Next)
        {
            Lost = MessageJson.Read<LostWork?>(row.Lost ?? "null"),
        });
        stored = records.ToDictionary(record => record.Run.RunId);
        return records;
    }

    /// <summary>
    /// Writes what has changed. False if a row is not as this directory left it, so that its substreams may have been handed out
    /// already.
    /// </summary>
    public async Task<bool> Save(IReadOnlyList<RunRecord> records)
    {
        foreach (var record in records)
        {
            var (id, before) = (record.Run.RunId, stored.GetValueOrDefault(record.Run.RunId));
            if (!ReferenceEquals(before, record) && !await Write(record, before))
            {
                return false;
            }

            stored[id] = record;
        }

        foreach (var id in stored.Keys.Except(records.Select(record => record.Run.RunId)).ToArray())
        {
            await database.Execute("DELETE FROM directory_runs WHERE id = @id", new { id });
            stored.Remove(id);
        }

        return true;
    }

    private async Task<bool> Write(RunRecord record, RunRecord? before)
    {
        var changed = await database.Execute(
            """
            INSERT INTO directory_runs VALUES (@id, @arrived, @run, @next, @lost)
            ON CONFLICT (id) DO UPDATE SET run = @run, next_substream = @next, lost = @lost WHERE directory_runs.next_substream = @before
            """,
            new
            {
                id = record.Run.RunId,
                arrived = DateTime.UtcNow.Ticks,
                run = MessageJson.Write(record.Run),
                next = record.NextSubstream,
                lost = MessageJson.Write(record.Lost),
                before = before?.NextSubstream ?? -1,
            });
        return changed > 0;
    }
}
