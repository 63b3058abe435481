using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Reading;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// Reads a running program: what it prints, what it sends on its channel, or the files that it leaves. The program
/// gets no further ahead than its pipe holds, so not reading it is pausing it.
/// </summary>
internal sealed class ProgramSimulation : ISimulation, IDisposable
{
    private const long PlacesInFile = 1L << 40;
    private const long MostKeptBytes = 256 << 20;

    private readonly RunningProgram program;
    private readonly RunRequest reading;
    private readonly string seed;
    private readonly MetricFeeds feeds;
    private RewindableStream? source;
    private RowFeeder? rows;
    private PackedReader? packed;
    private ResultReader? results;
    private int file = -1;
    private (long Count, string? First) skippedBefore;

    /// <param name="reading">The request, with the options of the program's manifest.</param>
    public ProgramSimulation(RunningProgram program, RunRequest reading, string seed, RunPlan plan, Recorder recorder) =>
        (this.program, this.reading, this.seed, feeds) = (program, reading, seed, new(plan, recorder));

    public RunningProgram Program => program;

    /// <summary>It grows whenever the program gives a number, whether or not that has been recorded yet.</summary>
    public long NumbersSeen => feeds.Recorder.Observations + feeds.Examined + (rows?.Rows.Withheld ?? 0);

    /// <summary>If it has ended, it did so as a whole experiment does.</summary>
    public bool MayBeExecution => feeds.LooksLikeExecution && source?.CanRewind != false;

    public bool IsSeries => !feeds.IsUndecided;

    /// <summary>Empty until the program has ended.</summary>
    public IReadOnlyList<CurveValues> Curves { get; private set; } = [];

    public string? Note => packed?.Note ?? program.Note;

    /// <summary>The lines that gave no observation.</summary>
    public (long Count, string? First) Skipped =>
        (skippedBefore.Count + (rows?.Rows.Skipped.Count ?? 0), skippedBefore.First ?? rows?.Rows.Skipped.First);

    /// <summary>What there was to read, for a user who is told that none of it could be.</summary>
    public string? Shown => results?.Shown ?? program.Printed;

    public IEnumerable<(string Name, MetricNotes Notes)> Notes()
    {
        rows?.Refresh();
        return feeds.All.Select(feed => (feed.Name, feed.Notes));
    }

    /// <summary>The same start of the program, read from its beginning under another plan.</summary>
    public ProgramSimulation ReadAgain(RunPlan plan, Recorder recorder) =>
        new(program, reading with { Take = plan.Request.Take }, seed, plan, recorder) { source = source?.Rewound() };

    public bool Advance(int observations)
    {
        var target = feeds.Recorder.Observations + observations;
        var goesOn = program.Folder?.Results is { AreWanted: true } files ? ReadFiles(files, target) : ReadOutput(target);
        if (!goesOn)
        {
            rows?.Refresh();
            program.Finish();
            Curves = feeds.End();
        }

        if (feeds.IsUndecided && (source?.CanRewind == false || (!goesOn && !MayBeExecution)))
        {
            feeds.DecideOnSeries();
        }

        if (IsSeries)
        {
            source?.Forget();
        }

        return goesOn;
    }

    public void Dispose()
    {
        program.Dispose();
        if (results is not null)
        {
            rows?.Rows.Dispose();
        }
    }

    private bool ReadOutput(long target)
    {
        if (program.Packed is null)
        {
            source ??= new(program, feeds.IsUndecided ? MostKeptBytes : 0);
            var origin = feeds.Plan.IsOfExecutions ? Origin.Execution : Origin.Stream;
            rows ??= new(Formats.Open(source, new(origin, reading)), feeds, program, name => name);
            if (rows.ReadUntil(target))
            {
                return true;
            }

            if (program.Packed is null)
            {
                return false;
            }

            (source, rows) = (null, null);
        }

        feeds.AreWeightsDeclared = true;
        source ??= new(program.Packed, feeds.IsUndecided ? MostKeptBytes : 0);
        packed ??= new(source, feeds);
        return packed.Read((int)(target - feeds.Recorder.Observations));
    }

    private bool ReadFiles(ResultFiles files, long target)
    {
        if (results is null)
        {
            program.Finish();
            results = new(files, reading, seed);
            foreach (var path in results.Paths)
            {
                program.Transcript?.AddFile(files.Name(path), path);
            }
        }

        while (rows is null || !results.Naming(results.Paths[file], () => rows.ReadUntil(target)))
        {
            if (file + 1 == results.Paths.Count)
            {
                return false;
            }

            rows?.Refresh();
            rows?.Rows.Dispose();
            var path = results.Paths[++file];
            skippedBefore = Skipped;
            rows = new(results.Open(path), feeds, program, name => results.MetricOf(path, name), file * PlacesInFile);
        }

        return true;
    }
}
