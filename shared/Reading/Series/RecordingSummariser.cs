namespace Halfwidth.Reading;

/// <summary>Works out, once every file has been read, which columns are metrics and which of their results are in doubt.</summary>
internal sealed class RecordingSummariser(Recording recording)
{
    private readonly FileWarnings remarks = recording.Remarks;

    private RunRequest Request => recording.Request;

    private DataOptions Options => recording.Options;

    public RecordedOutput Output(IReadOnlyList<string> files)
    {
        var groupings = recording.Groups.ToDictionary(group => group, group => group.Watch?.Found() ?? []);
        LeaveOutTheIncidental([.. groupings.Values.SelectMany(found => found, (_, grouping) => grouping.Column)]);
        var metrics = recording.Columns.Where(IsMetric).ToList();
        if (metrics.Find(column => column.Summaries.Count == 0) is { } empty)
        {
            var cause = empty.Heading.Doubt ?? $"Its first row is {Format.Quote(recording.FirstRow)}. {ColumnAdvice.OptionsThatMayHelp}";
            throw new RequestException($"The column {Format.Quote(empty.Heading.Name)} has no number to analyse. {cause}");
        }

        RemarkOnGaps();
        var isStacked = ColumnAdvice.Give(recording, metrics);
        var wanted = metrics.Select(column => (column.Asked ?? new("")) with { Name = MetricOf(column) }).DistinctBy(one => one.Name)
            .ToList();
        if (wanted.Count > Limits.Metrics)
        {
            throw Recording.TooManyMetrics();
        }

        var unfit = metrics.FindAll(IsUnfit).Select(MetricOf).ToHashSet();
        var groups = InOrder(recording.Groups).ConvertAll(group =>
        {
            var mixed = Mixed(group, groupings[group], metrics);
            var doubtful = metrics.Where(column => isStacked || mixed.Contains(column) || column.WithGaps.Overlaps(group.Replications));
            return Summarise(metrics, group) with { Doubtful = [.. doubtful.Select(MetricOf)] };
        });
        var chosen = Request.Metrics.SelectMany(metric => (string[])["--metric", MetricOption.Write(metric)]);
        var source = new DataSource([.. files], [.. chosen, .. Setting.Arguments(DataOptions.Settings, Options, new())]);
        return new(recording.PlanOf(wanted), source, groups, [.. remarks.Warnings]) { WereChosen = Request.Metrics.Count > 0, Unfit = unfit };
    }

    /// <summary>Sorts groups by their values where those are numbers, and otherwise as they came.</summary>
    private static List<RowGroup> InOrder(IReadOnlyList<RowGroup> groups)
    {
        var ordered = groups.OrderBy(_ => 0);
        foreach (var column in groups[0].Values.Keys)
        {
            var seen = groups.Select(group => group.Values.GetValueOrDefault(column, "")).Distinct().ToList();
            var areNumbers = seen.TrueForAll(value => Quantity.Whole(value) is not null);
            double Place(string value) => areNumbers ? Quantity.Whole(value)!.Value.Value : seen.IndexOf(value);
            ordered = ordered.ThenBy(group => Place(group.Values.GetValueOrDefault(column, "")));
        }

        return [.. ordered];
    }

    private bool IsMetric(Column column) =>
        ColumnAdvice.WhyLeftOut(column, isAnyAsked: Request.Metrics.Count > 0, isAlone: recording.Columns.Count == 1) is null;

    private string MetricOf(Column column) => Options.ColumnsAreReplications ? Recording.UsualName : column.Heading.Name;

    /// <summary>Marks the columns that name groups or count runs, and those of small tables beside the data.</summary>
    private void LeaveOutTheIncidental(HashSet<Column> groupings)
    {
        var candidates = recording.Columns.Where(IsMetric).ToList();
        if (candidates.Exists(column => !groupings.Contains(column)))
        {
            candidates.FindAll(groupings.Contains).ForEach(column => column.LeftOutAs = "names groups");
        }

        var most = recording.Columns.Select(column => column.Count).DefaultIfEmpty().Max();
        foreach (var column in candidates.Where(column => column.LeftOutAs is null && !Options.ColumnsAreReplications))
        {
            // A column of the main table that is mostly empty is a metric with gaps, and gets that warning.
            var rows = column.Count + column.MissingInAll;
            var isConstantInRuns = column.Summaries.Count > 1 && column.Summaries.Values.All(summary => summary.Kept().Squares == 0);
            if (rows < Limits.ShortSeries && 10 * rows <= most)
            {
                column.LeftOutAs = "in only a few rows";
            }
            else if (isConstantInRuns && column.Heading.Name.Equals("iteration", StringComparison.OrdinalIgnoreCase))
            {
                column.LeftOutAs = "an index";
            }
        }
    }

    /// <summary>A gap in a clock is worth a word too: it often marks a customer who never left.</summary>
    private void RemarkOnGaps()
    {
        foreach (var (column, file, gaps) in recording.Gaps)
        {
            if (IsMetric(column) || (Request.Metrics.Count == 0 && column is { Count: > 0, Heading.LeftOutAs: null, LeftOutAs: null }))
            {
                remarks.Add(
                    "missing-values",
                    $"{Format.Printable($"{file}: {column.Heading.Name}")} {gaps} "
                        + "Figures from the other rows are biased if, say, the longest waits are the ones missing.",
                    MetricOf(column));
            }
        }
    }

    /// <summary>Whether no interval can be given of a column. It says why, unless the column's shape is the reason.</summary>
    private bool IsUnfit(Column column)
    {
        var name = Format.Printable(column.Heading.Name);
        if (column.Heading.Doubt is { } doubt)
        {
            remarks.Add("unreadable", $"{name}: {doubt}", MetricOf(column));
            return true;
        }

        var areMeans = !recording.RowsAreReplications && new RunPlan(Request).Sampling.ManyShortReplications;
        var values = areMeans ? [.. column.Summaries.Values.Select(summary => summary.Kept().Mean)] : column.FirstValues;
        if (recording.Groups.Count == 1 && Repetition.CountRepeated(values, areMeans || recording.RowsAreReplications) is { } different)
        {
            remarks.Add(
                "repeated-runs",
                $"{name}: {Format.Count(values.Count, areMeans ? "replication" : "row")} hold only {different} different values, as when runs "
                    + "share a few seeds, so no interval is given. Give each run its own seed.",
                MetricOf(column));
            return true;
        }

        return column.Shape.Flaw is not null;
    }

    /// <summary>The metrics whose means differ between the groups that some column puts these rows in.</summary>
    private HashSet<Column> Mixed(RowGroup rows, List<Grouping> groupings, List<Column> metrics)
    {
        HashSet<Column> mixed = [];
        var within = rows.Values.Count == 0 ? "" : $"With {Format.Printable(RecordedGroup.Label(rows.Values))}, ";
        foreach (var grouping in groupings.Where(grouping => !metrics.TrueForAll(metric => metric == grouping.Column)))
        {
            var name = Format.Quote(grouping.Column.Heading.Name);
            var differing = metrics.Where(metric => metric != grouping.Column)
                .Select(metric => (Metric: metric, Difference: grouping.Difference(metric)))
                .Where(one => one.Difference is not null)
                .ToList();
            foreach (var (metric, difference) in differing.Where(one => mixed.Add(one.Metric)))
            {
                remarks.Add(
                    "groups-differ",
                    $"{within}{Format.Printable(metric.Heading.Name)} is {difference}, so the pooled value is provisional. "
                        + $"For a result for each group add --by {name}, or --by none if the mixture is what you want.",
                    MetricOf(metric));
            }

            if (differing is [] && recording.Groups.Count == 1)
            {
                remarks.Add("mixed-groups", $"The column {name} puts the rows in groups. Their means look alike, so they are pooled; --by {name} shows each.");
            }
        }

        return mixed;
    }

    private RecordedGroup Summarise(List<Column> metrics, RowGroup group)
    {
        var (checkpoints, names) = (new List<Checkpoint>(), new List<string>());
        foreach (var replication in group.Replications)
        {
            var present = metrics.FindAll(column => column.Summaries.ContainsKey(replication));
            foreach (var own in present.Chunk(Options.ColumnsAreReplications ? 1 : metrics.Count))
            {
                var summaries = Array.ConvertAll(own, column => new MetricSummary(MetricOf(column), column.Summaries[replication])
                {
                    Notes = column.Heading.Unit is { } unit ? new() { Unit = unit } : MetricNotes.None,
                });
                checkpoints.Add(new(checkpoints.Count, 0, summaries.Sum(metric => metric.Summary.Seen), summaries));
                names.Add(Options.ColumnsAreReplications ? own[0].Heading.Name : recording.ReplicationNames[replication]);
            }
        }

        return new(group.Values, checkpoints, names);
    }
}
