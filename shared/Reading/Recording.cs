using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth.Reading;

/// <summary>Reads files of recorded output, in one pass, into the summaries that a live run's engines would have sent.</summary>
internal sealed class Recording
{
    public const string UsualName = "value";

    private readonly RunRequest request;
    private readonly DataOptions options;
    private readonly Remarks remarks = new();
    private readonly OrderedDictionary<string, Column> columns = [];
    private readonly Dictionary<string, int[]> askedColumns = [];
    private readonly bool rowsAreReplications;
    private readonly int mostReplications;
    private int replications;
    private bool isStacked;

    private Recording(RunRequest asked, DataOptions options, int files)
    {
        var resolved = RequestResolver.Resolve(asked, new ModelInfo("recorded output", "", [], []) { IsProgram = true }, default);
        request = resolved with { Model = null, Seed = null, Generator = null, MaxObservations = null, Parallel = null };
        this.options = options.Checked();
        var areShort = new RunPlan(request).Sampling is { ManyShortReplications: true, Times: null };
        rowsAreReplications =
            areShort && files == 1 && options is { ReplicationColumn: null, ColumnsAreReplications: false, TimeColumn: null };
        mostReplications = areShort ? Limits.ShortReplications : Limits.Replications;
    }

    public bool FindsWarmup => request.Options.Warmup is null;

    /// <param name="open">Opens a file by its name.</param>
    public static RecordedOutput Read(
        IReadOnlyList<string> files, RunRequest asked, DataOptions options, Func<string, Stream> open, CancellationToken cancellation)
    {
        var recording = new Recording(asked, options, files.Count);
        foreach (var file in files)
        {
            using var stream = open(file);
            recording.Read(file == "-" ? "standard input" : file, stream, cancellation);
        }

        return recording.Finish(files);
    }

    public int AddReplication() => replications < mostReplications ? replications++
        : throw new RequestException($"There are more replications than the limit of {Words.Count(mostReplications)}.");

    /// <summary>Columns of one name in different files are the same column.</summary>
    public Column ColumnFor(List<Heading> headings, int index)
    {
        var name = headings[index].Name;
        var isRepeated = headings.FindIndex(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) < index;
        var heading = isRepeated ? headings[index] with { Name = $"{name} (column {index + 1})" } : headings[index];
        if (!columns.TryGetValue(heading.Name.ToUpperInvariant(), out var column))
        {
            var asked = request.Metrics.FirstOrDefault(metric => AskedColumns(headings, metric.Name, index).Contains(index));
            var isWanted = asked is not null || (request.Metrics.Count == 0 && heading.LeftOutAs is null);
            var metric = (asked ?? new(heading.Name)) with { Name = heading.Name };
            column = new(heading, asked, isWanted ? PlanOf([metric]).SamplingOf(metric.Name) : null);
            columns[heading.Name.ToUpperInvariant()] = column;
        }

        return request.Metrics.Count > 0 || options.ColumnsAreReplications || index < 2 * Limits.Metrics ? column : throw TooManyMetrics();
    }

    public void MakeSureOfMetrics(List<Heading> headings)
    {
        if (request.Metrics.FirstOrDefault(metric => ColumnNames.Find(headings, metric.Name) is []) is { } unknown)
        {
            throw ColumnNames.Unknown(headings, unknown.Name);
        }
    }

    /// <summary>A gap in a clock is worth a word too: it often marks a customer who never left.</summary>
    public bool HeedsGapsIn(Column column) =>
        IsMetric(column) || (request.Metrics.Count == 0 && column is { HasNumbers: true, Heading.LeftOutAs: null });

    public bool IsMetric(Column column) =>
        ColumnAdvice.WhyLeftOut(column, isAnyAsked: request.Metrics.Count > 0, isAlone: columns.Count == 1) is null;

    public string MetricOf(Column column) => options.ColumnsAreReplications ? UsualName : column.Heading.Name;

    public void SuspectStacking(string column, bool isOneRowEach)
    {
        if (!isStacked && !(isOneRowEach && rowsAreReplications))
        {
            isStacked = !isOneRowEach;
            remarks.Note(isOneRowEach ? "one-row-each" : "stacked-replications", ColumnAdvice.Stacked(column, isOneRowEach));
        }
    }

    private static RequestException TooManyMetrics() =>
        new($"There are more columns than the limit of {Limits.Metrics} metrics. Choose some with --metric, "
            + "or use --columns-are-replications.");

    private int[] AskedColumns(List<Heading> headings, string typed, int index) =>
        askedColumns[typed] =
            index > 0 && askedColumns.TryGetValue(typed, out var known) && known is [_, ..] && headings[index].Aliases is []
                ? known
                : ColumnNames.Find(headings, typed);

    private RunPlan PlanOf(IReadOnlyList<MetricRequest> metrics) =>
        new(request with { Metrics = metrics }, rowsAreReplications ? new IndependentRowsMethod() : null) { IsRecorded = true };

    private void Read(string name, Stream file, CancellationToken cancellation)
    {
        try
        {
            remarks.File = name;
            askedColumns.Clear();
            using var rows = Formats.Open(file, new(Origin.Recording, request) { Layout = options, Remarks = remarks });
            new FileReading(rows, this, options, remarks).Read(cancellation);
        }
        catch (Exception error) when (error is RequestException or InvalidDataException)
        {
            var cause =
                error is RequestException
                    ? error.Message
                    : "Its compressed data is damaged or cut short. zcat may recover the start of it.";
            throw new RequestException($"{Words.Printable(name)}: {cause}", (error as RequestException)?.Field);
        }
    }

    private List<Checkpoint> Checkpoints(List<Column> metrics)
    {
        var byReplication = metrics.Index()
            .SelectMany(
                column => column.Item.Summaries,
                (column, own) => (
                    Replication: (own.Key, options.ColumnsAreReplications ? column.Index : 0),
                    Metric: new MetricSummary(MetricOf(column.Item), own.Value)))
            .GroupBy(one => one.Replication, one => one.Metric)
            .OrderBy(own => own.Key);
        return [.. byReplication.Select((own, i) => new Checkpoint(i, 0, own.Sum(metric => metric.Summary.Seen), [.. own]))];
    }

    private RecordedOutput Finish(IReadOnlyList<string> files)
    {
        var metrics = columns.Values.Where(IsMetric).ToList();
        if (metrics.Find(column => column.Summaries.Count == 0) is { } empty)
        {
            throw new RequestException($"The column {Words.Quote(empty.Heading.Name)} has no number to analyse.");
        }

        isStacked |= ColumnAdvice.Give(columns.Values, metrics, options, request, isStacked, remarks);
        var wanted = metrics.Select(column => (column.Asked ?? new("")) with { Name = MetricOf(column) }).DistinctBy(one => one.Name).ToList();
        if (wanted.Count > Limits.Metrics)
        {
            throw TooManyMetrics();
        }

        var chosen = request.Metrics.SelectMany(metric => (string[])["--metric", MetricOption.Write(metric)]);
        var source = new DataSource([.. files], [.. chosen, .. Setting.Arguments(DataOptions.Settings, options, new())]);
        return new(PlanOf(wanted), source, Checkpoints(metrics), [.. remarks.Warnings])
        {
            WereChosen = request.Metrics.Count > 0,
            Doubtful = [.. metrics.Where(column => column.HasGaps || isStacked).Select(MetricOf)],
            Unfit = [.. metrics.Where(column => column.Shape.Flaw is not null).Select(MetricOf)],
        };
    }
}
