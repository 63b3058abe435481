using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>
/// Gives each entry the name of its metric. That may depend on lines still to come, such as a second heading with the
/// same label under it, so entries are held until the output ends or their label has shown itself to be a series.
/// </summary>
/// <param name="skipped">Told of each line whose entries are dropped.</param>
internal sealed partial class EntrySorter(ReadingOptions options, Action<ReportLine> skipped)
{
    private const int MostHeld = 100_000;
    private const int PlainSeries = Limits.BannerRepeats + 1;
    private const int LabelledSeries = 16;

    private readonly Dictionary<string, EntryNaming> settled = [];
    private readonly Dictionary<string, int> counts = [];
    private readonly HashSet<string> headings = [];
    private readonly NumberedGroups groups = new();
    private readonly HashSet<string> matched = [.. options.Request.Patterns.Select(text => Pattern.Read(text).Name)];
    private List<Entry> held = [];
    private bool hasLabels;

    /// <summary>The entries that have their names, in the order in which they were printed.</summary>
    public Queue<(Entry Entry, string Name)> Ready { get; } = [];

    /// <summary>A running program gives a series of lines such as <c>wait 3.2</c>, so other forms count only if asked for.</summary>
    public bool IsPlainStream { get; private set; }

    /// <summary>Labels that came only once or twice.</summary>
    public HashSet<string> Rare { get; } = [];

    /// <summary>Whether every entry of the label now goes straight to the metric of that name.</summary>
    public bool IsDirect(string label) => settled.GetValueOrDefault(label)?.Name == label && !IsHeading(label);

    public int CountOf(string label) => IsDirect(label) ? int.MaxValue : counts.GetValueOrDefault(label);

    public void Add(List<Entry> entries)
    {
        var isSeries = false;
        foreach (var entry in entries)
        {
            hasLabels |= entry.Form != EntryForm.LastResort;
            if (IsUnwanted(entry))
            {
                skipped(entry.Line);
            }
            else if (settled.ContainsKey(entry.Label) || (IsPlainStream && IsSeriesOfItsOwn(entry)))
            {
                settled.TryAdd(entry.Label, EntryNaming.As(entry.Label));
                Release(groups.Place(entry));
            }
            else
            {
                held.Add(entry);
                var count = counts[entry.Label] = counts.GetValueOrDefault(entry.Label) + 1;
                isSeries |= options.Origin == Origin.Stream && count >= RepeatsOfSeries(entry);
            }
        }

        if (isSeries || held.Count >= MostHeld)
        {
            Settle(areAll: false);
        }
    }

    public void End() => Settle(areAll: true);

    // Lines under headings may take turns with those under other headings, which takes longer to show.
    private static int RepeatsOfSeries(Entry entry)
    {
        var mayTakeTurns = entry.Section is { Kind: SectionKind.Strong }
            || (entry.Form == EntryForm.Plain && Vocabulary.GroupLabel.IsMatch(entry.Label));
        return entry.Form == EntryForm.Matched ? 1
            : mayTakeTurns ? Limits.ShortSeries
            : entry.Form == EntryForm.Plain ? PlainSeries
            : LabelledSeries;
    }

    private static bool IsPoint(string label) => TimedName.Read(label) is not null;

    private static bool CountsSteps(List<Entry> entries) =>
        entries.Zip(entries.Skip(1), (one, next) => next.Quantity.Value - one.Quantity.Value).Distinct().ToList() is [> 0];

    private bool IsSeriesOfItsOwn(Entry entry) => entry.Form is EntryForm.Plain or EntryForm.Matched || options.IsAsked(entry.Label);

    private bool IsUnwanted(Entry entry) => entry.Form switch
    {
        EntryForm.Matched => false,
        _ when matched.Contains(entry.Label) => true,
        EntryForm.Plain => false,
        _ when options.IsAsked(entry.Label) || settled.ContainsKey(entry.Label) => false,
        _ => IsPlainStream && !options.Request.Metrics.Any(metric => metric.Name.EndsWith(entry.Label, StringComparison.Ordinal)),
    };

    /// <summary>Names the labels that are series, or all of them at the end, and releases their entries.</summary>
    private void Settle(bool areAll)
    {
        DropLogs();
        var labels = held.GroupBy(entry => entry.Label).ToDictionary(label => label.Key, label => label.ToList());
        var series = labels.Where(label => areAll || label.Value.Count >= PlainSeries || label.Value[0].Form == EntryForm.Matched).ToList();
        IsPlainStream |= options.Origin == Origin.Stream && !areAll
            && series.Exists(label => label.Value[0].Form == EntryForm.Plain && !CountsSteps(label.Value));
        if (IsPlainStream && !areAll)
        {
            series = [.. labels.Where(label => IsSeriesOfItsOwn(label.Value[0]) || label.Value.Count >= LabelledSeries)];
        }

        series.ForEach(label => groups.Consider(label.Key, label.Value, areAll));
        held = held.ConvertAll(groups.Place);
        var due = series.Select(label => label.Key).Concat(labels.Keys.Where(IsPoint)).ToHashSet();
        Name([.. held.Where(entry => due.Contains(entry.Label)).GroupBy(entry => entry.Label)], areAll);
        foreach (var entry in held.Where(entry => due.Contains(entry.Label)))
        {
            Release(entry);
        }

        held.RemoveAll(entry => due.Contains(entry.Label));

        // So many labels that never come again are a log with a number in each.
        var areUseless = held.Count > MostHeld / 2 || IsPlainStream;
        Drop(_ => areUseless);
    }

    /// <summary>Settles the naming of each label, and notes the labels that turn out to be headings.</summary>
    private void Name(List<IGrouping<string, Entry>> labels, bool areAll)
    {
        var hasGroups = false;
        foreach (var label in labels)
        {
            List<Entry> entries = [.. label];
            var isPooled = groups.Has(label.Key) || (options.Request.Take is not (null or Take.Auto) && options.IsAsked(label.Key));
            var naming = (isPooled ? null : EntryNaming.ByHeadings(entries, areAll)) ?? EntryNaming.As(ShortName(label.Key, labels) ?? label.Key);
            settled[label.Key] = naming;
            headings.UnionWith(entries.SelectMany(naming.LabelsUsedBy));
            hasGroups |= naming.Name is null && entries.Exists(entry => entry.Group is not null);
            if (entries.Count < PlainSeries && naming.Name is not null)
            {
                Rare.Add(naming.Name);
            }
        }

        foreach (var label in labels.Where(label => !hasGroups || options.IsAsked(label.Key)))
        {
            groups.Remove(label.Key);
        }

        headings.RemoveWhere(options.IsAsked);
    }

    private bool IsHeading(string label) => groups.Has(label) || headings.Contains(label);

    /// <summary>The last part of a path such as <c>results.wait</c>, if the user asked for that and no other label ends in it.</summary>
    private string? ShortName(string label, List<IGrouping<string, Entry>> labels)
    {
        var last = label[(label.LastIndexOf('.') + 1)..];
        var isMeant = last != label && options.IsAsked(last) && !options.IsAsked(label);
        return isMeant && labels.Count(other => other.Key == last || other.Key.EndsWith($".{last}", StringComparison.Ordinal)) == 1
            ? last
            : null;
    }

    private void Release(Entry entry)
    {
        if (!IsHeading(entry.Label))
        {
            Ready.Enqueue((entry, settled[entry.Label].NameOf(entry)));
        }
    }

    /// <summary>Drops labels that differ from very many others only in their digits, and bare numbers where others have labels.</summary>
    private void DropLogs()
    {
        var logged = counts.Count <= Limits.ShortSeries ? [] : counts.Keys
            .GroupBy(label => Digits.Replace(label, "0"))
            .Where(alike => alike.Count() > Limits.ShortSeries && alike.Key.Contains(' ') && !IsPoint(alike.Key))
            .SelectMany(alike => alike)
            .ToHashSet();
        Drop(entry => (logged.Contains(entry.Label) || (entry.Form == EntryForm.LastResort && hasLabels)) && !options.IsAsked(entry.Label));
    }

    private void Drop(Predicate<Entry> isDropped)
    {
        held.FindAll(isDropped).ForEach(entry => skipped(entry.Line));
        held.RemoveAll(isDropped);
        counts.Clear();
        held.ForEach(entry => counts[entry.Label] = counts.GetValueOrDefault(entry.Label) + 1);
    }

    [GeneratedRegex(@"\d[\d.]*")]
    private static partial Regex Digits { get; }
}
