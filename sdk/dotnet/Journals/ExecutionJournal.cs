using Halfwidth.Contracts;
using Halfwidth.Engine;

namespace Halfwidth;

/// <summary>
/// The finished executions of one command, by scenario. The file is made when the first ends. If it cannot be written, the
/// run goes on without it.
/// </summary>
internal sealed class ExecutionJournal : IDisposable
{
    private const byte ScenarioRecord = 1;
    private const byte ExecutionsRecord = 2;

    private readonly string path;
    private readonly Catalogue catalogue;
    private readonly Action<string> say;
    private readonly Dictionary<string, Scenario> earlier = [];
    private readonly Dictionary<string, OpenScenario> open = [];
    private RecordFile? file;
    private bool isBroken;
    private bool hasAnnounced;

    /// <param name="say">Tells the user.</param>
    public ExecutionJournal(string path, Catalogue catalogue, Action<string> say)
    {
        (this.path, this.catalogue, this.say) = (path, catalogue, say);
        if (File.Exists(path))
        {
            Try(() => { });
        }
    }

    /// <summary>That of the interrupted command, which may have chosen its own.</summary>
    public long? Seed => earlier.Values.FirstOrDefault()?.Seed;

    /// <summary>The executions that the file holds for the runs that have begun.</summary>
    public int Count { get; private set; }

    private static ReadOnlySpan<byte> Signature => "halfwidth executions 1\n"u8;

    /// <summary>Whether it has executions of this scenario, from the model as it is now.</summary>
    public bool IsCurrent(RunRequest resolved) => Current(resolved, VersionOf(resolved)) is not null;

    /// <summary>Notes the model's version as a run begins, and gives the executions that need not be run again.</summary>
    public IReadOnlyList<Checkpoint> Begin(RunRequested run)
    {
        var version = VersionOf(run.Request);
        var kept = Current(run.Request, version);
        if (!hasAnnounced && earlier.ContainsKey(KeyOf(run.Request)))
        {
            hasAnnounced = true;
            say(kept is null
                ? "The model has changed since this command was interrupted, so it starts again."
                : $"Resuming after {Format.Count(earlier.Values.Sum(one => one.Executions.Count), "finished execution")}. Use --fresh to "
                    + "start again.");
        }

        // A built-in model has no files, and takes less time to run than to save.
        if (version.HasFiles || run.Request.Model?.Contains(':') == true)
        {
            open[run.RunId] = new(run.Request, version) { Written = kept?.Written, Saved = [.. kept?.Executions.Keys.ToList() ?? []] };
        }

        Count += kept?.Executions.Count ?? 0;
        return [.. kept?.Executions.Values.ToList() ?? []];
    }

    public void Add(string runId, IEnumerable<Checkpoint> executions)
    {
        if (!open.TryGetValue(runId, out var scenario)
            || executions.Where(one => scenario.Saved.Add(one.Substream)).ToList() is not [_, ..] unsaved)
        {
            return;
        }

        if (scenario.Written is null)
        {
            var written = scenario.Written = scenario.Version.WrittenSince();
            Write(ScenarioRecord, scenario.Key, writer =>
            {
                writer.Write(scenario.Request.Seed!.Value);
                writer.Write(scenario.Version.Without(written));
                writer.Write(string.Join('\0', written));
            });
        }

        Write(ExecutionsRecord, scenario.Key, writer => writer.Write(CheckpointCodec.Encode(unsaved)));
        Count += isBroken ? 0 : unsaved.Count;
    }

    /// <summary>
    /// Gives the result with the files that its model turned out to write, which <c>resume</c> must not take for a change.
    /// </summary>
    public RunResult End(RunResult result) =>
        open.Remove(result.Id, out var scenario) && scenario.Written is [_, ..] written && result.SavedExecutions is { } saved
            ? result with { SavedExecutions = saved with { WrittenFiles = written, Fingerprint = scenario.Version.Without(written) } }
            : result;

    public void Delete()
    {
        file?.Delete();
        file = null;
    }

    public void Dispose() => file?.Dispose();

    private static string KeyOf(RunRequest request) =>
        string.Join('\0', request.Inputs.Select(input => $"{input.Key}={Format.Exact(input.Value)}"));

    private ModelVersion VersionOf(RunRequest request) => new(catalogue.Find(request.ModelName), request);

    private Scenario? Current(RunRequest request, ModelVersion version) =>
        earlier.GetValueOrDefault(KeyOf(request)) is { } kept && kept.Seed == request.Seed
            && kept.Fingerprint == version.Without(kept.Written)
            ? kept
            : null;

    private void Write(byte kind, string key, Action<BinaryWriter> writeRest) => Try(() =>
    {
        using var record = new MemoryStream();
        using var writer = new BinaryWriter(record);
        writer.Write(kind);
        writer.Write(key);
        writeRest(writer);
        file!.Add(record.ToArray());
    });

    private void Read(byte[] record)
    {
        using var reader = new BinaryReader(new MemoryStream(record));
        var (kind, key) = (reader.ReadByte(), reader.ReadString());
        if (kind == ScenarioRecord)
        {
            // It takes the place of what an earlier version of the model gave.
            earlier[key] =
                new(reader.ReadInt64(), reader.ReadString(), reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries));
            return;
        }

        foreach (var execution in CheckpointCodec.Decode(record[(int)reader.BaseStream.Position..]))
        {
            earlier[key].Executions[execution.Substream] = execution;
        }
    }

    /// <summary>Does something with the file, which is opened and read the first time.</summary>
    private void Try(Action action)
    {
        try
        {
            if (file is null && !isBroken)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                file = new(path, Signature);
                file.Read().ToList().ForEach(Read);
            }

            if (!isBroken)
            {
                action();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            isBroken = true;
            say($"Finished executions are not being saved, so a crash would lose them: {error.Message}");
        }
    }

    private sealed record Scenario(long Seed, string Fingerprint, string[] Written)
    {
        public Dictionary<int, Checkpoint> Executions { get; } = [];
    }

    private sealed record OpenScenario(RunRequest Request, ModelVersion Version)
    {
        public string Key { get; } = KeyOf(Request);

        /// <summary>Null until the scenario is in the file.</summary>
        public string[]? Written { get; set; }

        public required HashSet<int> Saved { get; init; }
    }
}
