using Halfwidth.Reporting;

namespace Halfwidth.Gateway;

/// <summary>The runs that have been submitted, with what their users wish and their latest results.</summary>
internal sealed class RunStore(Database database)
{
    public const string Insert =
        """
        INSERT INTO gateway_runs VALUES (@id, @submitted, @key, @asked, @request, @words, 0, 0, 0, @result, @result, '[]', @sweep, @owner, @upload, NULL)
        ON CONFLICT DO NOTHING
        """;

    // PostgreSQL indexes at most 2,704 bytes of a row.
    private const int MostSearchedLetters = 600;

    public static Schema Schema { get; } = new(
        "gateway",
        """
        CREATE TABLE gateway_runs (
            id TEXT PRIMARY KEY, submitted BIGINT NOT NULL, idempotency_key TEXT UNIQUE, asked TEXT NOT NULL, request TEXT NOT NULL,
            words TEXT NOT NULL, wish INTEGER NOT NULL, revision INTEGER NOT NULL, finished INTEGER NOT NULL,
            summary TEXT NOT NULL, result TEXT NOT NULL,
            traces TEXT NOT NULL, sweep TEXT);
        CREATE TABLE gateway_sweeps (id TEXT PRIMARY KEY, submitted BIGINT NOT NULL, request TEXT NOT NULL);
        CREATE INDEX gateway_sweeps_by_age ON gateway_sweeps (submitted);
        CREATE INDEX gateway_runs_by_sweep ON gateway_runs (sweep) WHERE sweep IS NOT NULL;
        CREATE INDEX gateway_runs_by_age ON gateway_runs (submitted);
        CREATE INDEX gateway_open_runs ON gateway_runs (submitted) WHERE finished = 0;
        CREATE TABLE gateway_cluster (id INTEGER PRIMARY KEY, heard BIGINT NOT NULL, listing TEXT NOT NULL)
        """,
        // A search then reads the index alone, and not each run's row.
        """
        DROP INDEX gateway_runs_by_age;
        CREATE INDEX gateway_runs_by_age ON gateway_runs (submitted, words)
        """,
        """
        ALTER TABLE gateway_runs ADD COLUMN owner TEXT;
        ALTER TABLE gateway_runs ADD COLUMN upload TEXT;
        ALTER TABLE gateway_runs ADD COLUMN ended BIGINT;
        CREATE TABLE gateway_uploads (id TEXT PRIMARY KEY, owner TEXT NOT NULL, bytes BIGINT NOT NULL, used BIGINT NOT NULL);
        CREATE TABLE gateway_upload_parts (id TEXT NOT NULL, part INTEGER NOT NULL, bytes BYTEA NOT NULL, PRIMARY KEY (id, part))
        """);

    /// <summary>The time since 1970, in microseconds.</summary>
    public static long Now() => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    /// <summary>The parameters of <see cref="Insert"/>.</summary>
    public static object RowOf(RunResult run, long submitted, string asked, string? key, string? sweep) =>
        new
        {
            id = run.Id,
            submitted,
            key,
            asked,
            request = MessageJson.Write(run.Request),
            words = WordsOf(run),
            result = MessageJson.Write(run),
            sweep,
            owner = run.Owner,
            upload = run.Request.Upload,
        };

    /// <summary>Stores a new run. False if its idempotency key has been used.</summary>
    /// <param name="asked">The request as it came, before any default was filled in.</param>
    public async Task<bool> Add(RunResult run, string asked, string? key) =>
        await database.Execute(Insert, RowOf(run, Now(), asked, key, null)) == 1;

    public async Task<(string Id, string Asked)?> FindByKey(string? key) =>
        await database.Query<(string, string)>("SELECT id, asked FROM gateway_runs WHERE idempotency_key = @key", new { key }) is [var row]
            ? row
            : null;

    public async Task<RunResult> Get(string id) =>
        RunIds.IsWellFormed(id)
        && await database.Query<(string, long)>(
            "SELECT result, wish FROM gateway_runs WHERE id = @id AND words <> ''", new { id }) is [var row]
            ? Read(row)
            : throw new Refusal(StatusCodes.Status404NotFound, $"There is no run {Format.Quote(id)}.");

    public async Task<RunResult> GetWithTraces(string id) => await Get(id) with
    {
        Traces = MessageJson.Read<Trace[]>((await database.Query<string>("SELECT traces FROM gateway_runs WHERE id = @id", new { id }))[0]),
    };

    public async Task<RunPage> Page(int limit, long before, string search)
    {
        var literal = Format.Printable(search).ToLowerInvariant().Replace("!", "!!").Replace("%", "!%").Replace("_", "!_");
        var rows = await database.Query<(string Summary, long Wish, long Submitted)>(
            """
            SELECT summary, wish, submitted FROM gateway_runs WHERE submitted < @before AND words <> '' AND words LIKE @pattern ESCAPE '!'
            ORDER BY submitted DESC LIMIT @more
            """,
            new { before, more = limit + 1, pattern = $"%{literal}%" });
        return new(
            [.. rows.Take(limit).Select(row => Read((row.Summary, row.Wish)))],
            rows.Count > limit ? rows[limit - 1].Submitted : null);
    }

    public async Task<long> CountOpen(string? owner) => (await database.Query<long>(
        "SELECT COUNT(*) FROM gateway_runs WHERE finished = 0 AND words <> '' AND COALESCE(owner, '') = @owner",
        new { owner = owner ?? "" }))[0];

    /// <summary>Every unfinished run, or only the one with this id.</summary>
    public async Task<List<RunRequested>> Open(string id = "") =>
        (await database.Query<(string Id, string Request, long Wish, long Revision, string? Owner)>(
            "SELECT id, request, wish, revision, owner FROM gateway_runs WHERE finished = 0 AND @id IN ('', id) ORDER BY submitted",
            new { id }))
        .ConvertAll(row =>
            new RunRequested(
                row.Id, MessageJson.Read<RunRequest>(row.Request), (Wish)row.Wish, (int)row.Revision)
            { Owner = row.Owner });

    /// <summary>Stores the user's wish. False if the run has finished or is being stopped.</summary>
    public async Task<bool> Change(string id, Wish wish) => await database.Execute(
        "UPDATE gateway_runs SET wish = @wish, revision = revision + 1 WHERE id = @id AND finished = 0 AND wish < @stop",
        new { id, wish = (int)wish, stop = (int)Wish.Stop }) == 1;

    public Task Delete(string id) => MarkDeleted("id = @id", new { id });

    /// <summary>Deletes the runs that had finished by then. A sweep goes whole, once its last point is old enough.</summary>
    public Task DeleteFinishedBefore(long time) => MarkDeleted(
        """
        finished = 1 AND submitted < @time AND COALESCE(ended, submitted) < @time AND NOT EXISTS (
            SELECT 1 FROM gateway_runs other WHERE other.sweep = gateway_runs.sweep AND (other.finished = 0 OR other.ended >= @time))
        """,
        new { time });

    /// <summary>Removes the last trace of a deleted run, once the analyser has.</summary>
    public Task Forget(string id) => database.Execute("DELETE FROM gateway_runs WHERE id = @id AND words = ''", new { id });

    /// <summary>A final result is never replaced, however late a report of progress comes.</summary>
    public Task Update(RunResult run, IReadOnlyList<Trace> traces) => database.Execute(
        """
        UPDATE gateway_runs
        SET finished = @finished, words = @words, summary = @summary, result = @result, traces = COALESCE(@traces, traces), ended = @now
        WHERE id = @id AND finished = 0 AND words <> ''
        """,
        new
        {
            id = run.Id,
            finished = run.IsFinished ? 1 : 0,
            now = Now(),
            words = WordsOf(run),
            traces = traces.Count > 0 ? MessageJson.Write(traces) : null,
            summary = MessageJson.Write(run with { Replications = [], SavedExecutions = null }),
            result = MessageJson.Write(run),
        });

    private static string WordsOf(RunResult run) => string.Concat(
        Format.Printable($"{run.Id} {run.Status} {run.Request.Name} {run.Owner} {RunReport.Subject(run.Request)}")
            .ToLowerInvariant()
            .EnumerateRunes()
            .Take(MostSearchedLetters));

    /// <summary>
    /// Empties their rows, which are then known by having no words. They are announced until the analyser has erased them too.
    /// </summary>
    private Task MarkDeleted(string which, object parameters) => database.ExecuteTogether(
        ($$"""
        UPDATE gateway_runs SET wish = {{(int)Wish.Delete}}, revision = revision + 1, finished = 0, words = '', asked = '', request = '{}',
            summary = '', result = '', traces = '[]', idempotency_key = NULL, sweep = NULL, upload = NULL
        WHERE {{which}}
        """, parameters),
        ("DELETE FROM gateway_sweeps WHERE NOT EXISTS (SELECT 1 FROM gateway_runs WHERE sweep = gateway_sweeps.id)", parameters));

    // A pause shows at once, before the analyser has heard of it.
    private static RunResult Read((string Json, long Wish) row) => (MessageJson.Read<RunResult>(row.Json), (Wish)row.Wish) switch
    {
        ({ IsFinished: false } run, Wish.Pause) => run with { Status = RunStatus.Paused },
        ({ Status: RunStatus.Paused } run, _) => run with { Status = RunStatus.Running },
        var (run, _) => run,
    };
}
