namespace Halfwidth.Reading;

/// <summary>
/// A column of few values, which may put the rows in groups. Text always may. A number may if its name says so, or if its
/// values come in an order that chance would not give; otherwise it is an outcome, such as the length of a queue.
/// </summary>
internal sealed class Grouping
{
    private const int MostGroups = 50;
    private const int RowsOfPattern = 20;

    // The chance of finding a difference between equal groups, for one metric.
    private const double Level = 0.001;

    private readonly NameIndex index;
    private readonly List<string> values = [];
    private readonly List<long> counts = [];
    private readonly List<List<GroupMean?>> means = [];
    private readonly bool isNamed;
    private readonly bool isHeld;
    private Dictionary<int, int>? groupOfRun = [];
    private byte[] lastText = [];
    private int last = -1;
    private int lastRun = -1;
    private long rows;
    private long changes;
    private long stay;
    private long usualStay;
    private bool takesTurns = true;
    private bool isText;
    private bool hasResults;

    /// <param name="isHeld">Its values are weighted by time, as those of a server that is busy and idle in turn are.</param>
    public Grouping(Column column, bool isHeld)
    {
        (Column, this.isHeld) = (column, isHeld);
        isNamed = Vocabulary.GroupLabel.IsMatch(column.Heading.Name)
            && !(isHeld && column.Heading.Name.Equals("server", StringComparison.OrdinalIgnoreCase));
        index = new(value =>
        {
            values.Add(value);
            counts.Add(0);
            return values.Count - 1;
        });
    }

    public Column Column { get; }

    public int Count => values.Count;

    public bool HasMeans => means.Count > 0;

    /// <summary>Once it is false, it stays so.</summary>
    public bool IsPossible => Count <= MostGroups && (isText || isNamed || (!hasResults && (groupOfRun is not null || HasPattern)));

    public bool NamesGroups
    {
        get
        {
            // Groups of one replication each are judged as replications are.
            var isAboutRuns = groupOfRun?.Count == Count && !isNamed;
            var isByDesign = rows >= RowsOfPattern && 10 * counts.Min() >= counts.Max() && (HasPattern || rows >= 2 * groupOfRun?.Count);
            return IsPossible && Count > 1 && rows >= 3 * Count && !isAboutRuns && (isText || isNamed || isByDesign);
        }
    }

    private bool HasPattern => !isHeld && (takesTurns || changes == Count - 1);

    /// <summary>Notes a row's value, and gives its group.</summary>
    public int Meet(in Cell cell, ReadOnlySpan<byte> text, int replication)
    {
        var group = last >= 0 && text.SequenceEqual(lastText) ? last : Change(cell, text);
        if (groupOfRun is not null && (group != last || replication != lastRun) && !groupOfRun.TryAdd(replication, group) && groupOfRun[replication] != group)
        {
            groupOfRun = null;
        }

        counts[group]++;
        (last, lastRun, rows, stay) = (group, replication, rows + 1, stay + 1);
        return group;
    }

    /// <summary>The means of each column within a group, by the column's number.</summary>
    /// <param name="soFar">Those of all the rows so far, which are the first group's until there is a second.</param>
    public List<GroupMean?> MeansOf(int group, List<GroupMean?> soFar)
    {
        while (means.Count <= group)
        {
            means.Add(means.Count == 0 ? soFar.ConvertAll(mean => mean?.Copy()) : []);
        }

        return means[group];
    }

    /// <summary>Says how the groups' means of a metric differ, as in "3 at node=1 and 9 at node=3". Null if they are alike.</summary>
    public string? Difference(Column metric)
    {
        var known = GroupMeans(metric).Index().Where(group => group.Item?.Batches > 1).OrderBy(group => group.Item!.Mean).ToList();
        var level = 2 * Level / Math.Max(2, known.Count * (known.Count - 1));
        foreach (var low in known)
        {
            if (known.FindLast(high => high.Item!.Mean > low.Item!.Mean && high.Item.Differs(low.Item, level)) is { Item: not null } high)
            {
                return $"{Describe(low.Index, low.Item!)} and {Describe(high.Index, high.Item)}";
            }
        }

        return null;
    }

    private string Describe(int group, GroupMean mean) =>
        $"about {Format.Rounded(mean.Mean, 3)} at {Format.Printable($"{Column.Heading.Name}={values[group]}")}";

    /// <summary>Where each group has several replications of its own, their means are the independent values.</summary>
    private List<GroupMean?> GroupMeans(Column metric)
    {
        if (groupOfRun is null || groupOfRun.CountBy(run => run.Value).Any(group => group.Value < 5))
        {
            return means.ConvertAll(own => own.ElementAtOrDefault(metric.Number));
        }

        List<GroupMean?> ofRuns = [.. values.Select(_ => new GroupMean())];
        foreach (var (run, group) in groupOfRun.Where(run => metric.Summaries.ContainsKey(run.Key)))
        {
            ofRuns[group]!.Add(metric.Summaries[run].Kept().Mean);
        }

        return ofRuns;
    }

    private int Change(in Cell cell, ReadOnlySpan<byte> text)
    {
        var known = Count;
        var group = index[text];
        if (group == known)
        {
            isText |= cell.Kind == CellKind.Text && Column.Count == 0 && known == 0;
            hasResults |= cell.Kind == CellKind.Number && Repetition.HasManyDigits(cell.Value);
        }

        if (last >= 0)
        {
            usualStay = changes++ == 0 ? stay : usualStay;
            takesTurns &= stay == usualStay && (group == known ? changes == known : group == (last + 1) % known);
        }

        lastText = lastText.Length == text.Length ? lastText : new byte[text.Length];
        text.CopyTo(lastText);
        stay = 0;
        return group;
    }
}
