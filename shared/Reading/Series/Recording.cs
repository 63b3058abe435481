using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth.Reading;

/// <summary>Reads files of recorded output into the summaries that a live run's engines would have sent.</summary>
internal sealed class Recording
{
    public const string UsualName = "value";

    private readonly OrderedDictionary<string, Column> columns = [];
    private readonly Dictionary<string, int[]> askedColumns = [];
    private readonly OrderedDictionary<string, RowGroup> groups = [];
    private readonly List<RowGroup> groupOfReplication = [];
    private readonly int mostReplications;

    private Recording(ReadingOptions reading, Survey survey, int files)
    {
        var asked = reading.Request;
        var inferred = asked is { Method: null, Options.Warmup: null or { Count: 0 } }
            && (survey.AreRunsShort || survey.OneRowEachBy is not null);
        Request = Resolve(inferred ? asked with { Method = IndependentMethod.Word } : asked);
        (Options, Remarks) = (reading.Layout, reading.Remarks);
        var areShort = new RunPlan(Request).Sampling is { ManyShortReplications: true, Times: null };
        RowsAreReplications = areShort && files == 1 && survey.RunColumns is []
            && Options is { ReplicationColumn: null, ColumnsAreReplications: false, TimeColumn: null };
        mostReplications = areShort ? Limits.ShortReplications : Limits.Replications;
        if (survey.OneRowEachBy is { } column && (inferred || !RowsAreReplications))
        {
            var advice = inferred ? "The method independent was used." : "If so, use --method independent.";
            Remarks.Note("one-row-each", $"the column {Format.Quote(column)} suggests that each row is a whole replication. {advice}");
        }
        else if (inferred)
        {
            Remarks.Add("short-runs", "Each replication has only a few values, so its mean was taken as one result, under the method independent.");
        }
    }

    public RunRequest Request { get; }

    public DataOptions Options { get; }

    public FileWarnings Remarks { get; }

    public bool RowsAreReplications { get; }

    public bool FindsWarmup => Request.Options.Warmup is null;

    public IReadOnlyList<Column> Columns => columns.Values;

    /// <summary>One, unless the rows were to be split by some columns.</summary>
    public IReadOnlyList<RowGroup> Groups => groups.Values;

    /// <summary>What each file's columns lacked, which matters only if they turn out to be metrics.</summary>
    public List<(Column Column, string File, string Gaps)> Gaps { get; } = [];

    public List<string> ReplicationNames { get; } = [];

    public string FirstRow { get; private set; } = "";

    /// <param name="open">Opens a file by its name.</param>
    public static RecordedOutput Read(
        IReadOnlyList<string> files, RunRequest asked, DataOptions options, Func<string, Stream> open, CancellationToken cancellation)
    {
        var reading = new ReadingOptions(Origin.Recording, asked) { Layout = options.Checked() };
        Resolve(asked);
        Recording? recording = null;
        DateOrder? dateOrder = null;
        foreach (var name in files)
        {
            using var file = new SurveyedFile(name, open, reading with { Layout = options with { DateOrder = options.DateOrder ?? dateOrder } });
            void Deal(Rows rows, bool hasRow, Survey survey)
            {
                recording ??= new(reading, survey, files.Count);
                recording.StartFile();
                dateOrder = survey.DateOrder;
                new FileReading(rows, recording, survey, reading).Read(hasRow, cancellation);
            }

            file.Read(Deal, isOnly: files.Count == 1, isFirstOfSeveral: files.Count > 1 && recording is null, cancellation);
        }

        return new RecordingSummariser(recording!).Output(files);
    }

    public static RequestException TooManyMetrics() =>
        new($"There are more columns than the limit of {Limits.Metrics} metrics. Choose some with --metric, "
            + "or use --columns-are-replications.");

    /// <param name="values">Those of the columns that split the rows into groups.</param>
    public int AddReplication(string name, (string Column, string Value)[] values)
    {
        if (groupOfReplication.Count == mostReplications)
        {
            throw new RequestException($"There are more replications than the limit of {Format.Count(mostReplications)}.");
        }

        var key = string.Join('\n', values.Select(one => one.Value));
        if (!groups.TryGetValue(key, out var group))
        {
            var watch = Options.ColumnsAreReplications || Options.PoolsGroups ? null : new GroupWatch();
            groups[key] = group = groups.Count < Limits.Groups
                ? new(values.DistinctBy(one => one.Column).ToDictionary(), watch)
                : throw new RequestException($"--by makes more groups than the limit of {Format.Count(Limits.Groups)}.");
        }

        group.Replications.Add(groupOfReplication.Count);
        groupOfReplication.Add(group);
        ReplicationNames.Add(name);
        return groupOfReplication.Count - 1;
    }

    public GroupWatch? WatchOf(int replication) => groupOfReplication[replication].Watch;

    /// <summary>Columns of one name in different files are the same column.</summary>
    public Column ColumnFor(List<Heading> headings, int index)
    {
        var name = headings[index].Name;
        var isRepeated = headings.FindIndex(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) < index;
        var heading = isRepeated ? headings[index] with { Name = $"{name} (column {index + 1})" } : headings[index];
        if (!columns.TryGetValue(heading.Name.ToUpperInvariant(), out var column))
        {
            var asked = Request.Metrics.FirstOrDefault(metric => AskedColumns(headings, metric.Name, index).Contains(index));
            var isWanted = asked is not null || (Request.Metrics.Count == 0 && heading.LeftOutAs is null);
            var metric = (asked ?? new(heading.Name)) with { Name = heading.Name };
            column = new(columns.Count, heading, asked, isWanted ? PlanOf([metric]).SamplingOf(metric.Name) : null);
            columns[heading.Name.ToUpperInvariant()] = column;
        }

        return Request.Metrics.Count > 0 || Options.ColumnsAreReplications || index < 2 * Limits.Metrics ? column : throw TooManyMetrics();
    }

    public void EndFile(List<Heading> headings, string firstRow)
    {
        FirstRow = FirstRow.Length > 0 ? FirstRow : firstRow;
        if (Request.Metrics.FirstOrDefault(metric => ColumnNames.Find(headings, metric.Name) is []) is { } unknown)
        {
            throw ColumnNames.Unknown(headings, unknown.Name);
        }
    }

    public void NoteGaps(Column column, string gaps) => Gaps.Add((column, Remarks.File, gaps));

    public RunPlan PlanOf(IReadOnlyList<MetricRequest> metrics) =>
        new(Request with { Metrics = metrics }, RowsAreReplications ? new IndependentRowsMethod() : null) { IsRecorded = true };

    private static RunRequest Resolve(RunRequest asked)
    {
        var resolved = RequestResolver.Resolve(asked, new ModelInfo("recorded output", "", [], []) { IsProgram = true }, default);
        return resolved with { Model = null, Seed = null, Generator = null, MaxObservations = null, Parallel = null };
    }

    private void StartFile()
    {
        askedColumns.Clear();
        foreach (var group in groups.Values)
        {
            group.Watch?.StartFile();
        }
    }

    private int[] AskedColumns(List<Heading> headings, string typed, int index)
    {
        var isKnown = index > 0 && headings[index].Aliases is [] && askedColumns.GetValueOrDefault(typed) is [_, ..];
        return isKnown ? askedColumns[typed] : askedColumns[typed] = ColumnNames.Find(headings, typed);
    }
}

/// <summary>The rows that have the same values in the columns that the user split them by.</summary>
internal sealed class RowGroup(Dictionary<string, string> values, GroupWatch? watch)
{
    public Dictionary<string, string> Values => values;

    public GroupWatch? Watch => watch;

    public List<int> Replications { get; } = [];
}
