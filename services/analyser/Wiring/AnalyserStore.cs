namespace Halfwidth.Analyser;

/// <summary>A run that this analyser is working on.</summary>
/// <param name="version">That of its row, or 0 if it has none yet.</param>
internal sealed class OpenRun(AnalyserCore core, long version)
{
    public AnalyserCore Core => core;

    public long Version { get; set; } = version;

    /// <summary>Something has happened that the gateway has not been told.</summary>
    public bool HasNews { get; set; } = true;

    public IntervalTimer Saving { get; } = new(TimeSpan.FromMilliseconds(500));

    /// <summary>An execution may have taken hours, so it is saved at once.</summary>
    public bool HasUnsavedExecution { get; set; }

    /// <summary>An engine stands still until the run is saved.</summary>
    public bool HoldsUpAnEngine { get; set; }

    public (TimeSpan Began, TimeSpan Took) LastSave { get; set; }

    public IntervalTimer Telling { get; } = new(TimeSpan.FromMilliseconds(250));

    /// <summary>What its row holds, so that an unchanged run is not written again and again.</summary>
    public (IReadOnlyList<Checkpoint>? Accepted, int Count, int Revision, long Second, string? Fingerprint) Saved { get; set; }
}

/// <summary>A row for each run: its state and accepted checkpoints while it is open, and then its result.</summary>
internal sealed class AnalyserStore(Database database)
{
    private const int SecondsBetweenIdleSaves = 5;

    public static Schema Schema { get; } = new(
        "analyser",
        """
        CREATE TABLE analyser_runs (id TEXT PRIMARY KEY, version BIGINT NOT NULL, state TEXT, checkpoints BYTEA, result TEXT);
        CREATE INDEX analyser_open_runs ON analyser_runs (id) WHERE result IS NULL;
        CREATE TABLE analyser_members (id TEXT PRIMARY KEY, seen BIGINT NOT NULL)
        """);

    public Task<List<string>> OpenRunIds() => database.Query<string>("SELECT id FROM analyser_runs WHERE result IS NULL");

    /// <summary>The run if it is open, or else its result. Both are null if it is unknown.</summary>
    public async Task<(OpenRun? Open, RunResult? Result)> Find(string id) =>
        await database.Query<(long Version, string? State, byte[]? Checkpoints, string? Result)>(
            "SELECT version, state, checkpoints, result FROM analyser_runs WHERE id = @id", new { id }) switch
        {
            [{ Result: { } result }] => (null, MessageJson.Read<RunResult>(result)),
            [var row] => (
                new(new(MessageJson.Read<AnalyserState>(row.State!), CheckpointCodec.Decode(row.Checkpoints!)), row.Version),
                null),
            _ => default,
        };

    /// <summary>Writes the run's row. False if another analyser has written the row since, and so knows better.</summary>
    public async Task<bool> Save(string id, OpenRun run, RunResult? result = null)
    {
        var (state, accepted) = (run.Core.State, run.Core.Accepted);
        var saving = (accepted, accepted.Count, state.Run.Revision, (long)(state.Elapsed?.TotalSeconds ?? 0) / SecondsBetweenIdleSaves, state.Fingerprint);
        if (result is null && saving == run.Saved)
        {
            return true;
        }

        var changed = await database.Execute(
            """
            INSERT INTO analyser_runs VALUES (@id, @version + 1, @state, @checkpoints, @result)
            ON CONFLICT (id) DO UPDATE SET version = @version + 1, state = @state, checkpoints = @checkpoints, result = @result
            WHERE analyser_runs.version = @version
            """,
            new
            {
                id,
                version = run.Version,
                state = result is null ? MessageJson.Write(state) : null,
                checkpoints = result is null ? CheckpointCodec.Encode(accepted) : null,
                result = result is null ? null : MessageJson.Write(result),
            });
        (run.Version, run.Saved) = (run.Version + 1, saving);
        return changed == 1;
    }

    /// <summary>Leaves only the id, so that a late message cannot start the run again.</summary>
    public Task Erase(string id) => database.Execute(
        """
        INSERT INTO analyser_runs VALUES (@id, 1, NULL, NULL, @result)
        ON CONFLICT (id) DO UPDATE SET version = analyser_runs.version + 1, state = NULL, checkpoints = NULL, result = @result
        """,
        new { id, result = MessageJson.Write(new RunResult { Id = id, Status = RunStatus.Stopped, Request = new() }) });

    /// <summary>Notes that this analyser is alive, and lists those that are.</summary>
    public async Task<List<string>> Members(string id, TimeSpan expiry)
    {
        var now = DateTime.UtcNow.Ticks;
        await database.Execute(
            """
            DELETE FROM analyser_members WHERE seen < @oldest;
            INSERT INTO analyser_members VALUES (@id, @now) ON CONFLICT (id) DO UPDATE SET seen = @now
            """,
            new { id, now, oldest = now - expiry.Ticks });
        return await database.Query<string>("SELECT id FROM analyser_members ORDER BY id");
    }

    public Task Resign(string id) => database.Execute("DELETE FROM analyser_members WHERE id = @id", new { id });
}
