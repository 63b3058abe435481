namespace Halfwidth.Reading;

/// <summary>How the entries of one label are named: by the label alone, or with the headings that keep them apart.</summary>
internal sealed class EntryNaming
{
    private const int MostSections = 100;

    private readonly bool usesWeak;
    private readonly bool usesGroups;
    private readonly HashSet<string> common = [];

    private EntryNaming(string? name) => Name = name;

    private EntryNaming(List<Entry> entries, bool usesWeak, bool usesGroups)
    {
        (this.usesWeak, this.usesGroups) = (usesWeak, usesGroups);
        var shared = PathOf(entries[0]).ToHashSet();
        entries.ForEach(entry => shared.IntersectWith(PathOf(entry)));
        common = shared;
    }

    /// <summary>The one name of all the entries, or null if headings keep them apart.</summary>
    public string? Name { get; }

    public static EntryNaming As(string name) => new(name);

    /// <summary>The naming by headings that keeps the entries apart, or null if none does.</summary>
    /// <param name="areAll">No more will come. Otherwise headings count only if they come round again.</param>
    public static EntryNaming? ByHeadings(List<Entry> entries, bool areAll)
    {
        if (entries.Count < 2 || entries.TrueForAll(entry => entry is { Section: null, Group: null }))
        {
            return null;
        }

        // The fewest kinds of heading that give each entry a name of its own.
        foreach (var (usesWeak, usesGroups) in (ReadOnlySpan<(bool, bool)>)[(false, false), (false, true), (true, false), (true, true)])
        {
            var each = new EntryNaming(entries, usesWeak, usesGroups);
            if (areAll && entries.Count <= MostSections && each.CountNames(entries) == entries.Count)
            {
                return each;
            }
        }

        var series = new EntryNaming(entries, usesWeak: false, usesGroups: true);
        var names = series.CountNames(entries);
        return names is > 1 and <= MostSections && (areAll || 2 * names <= entries.Count) ? series : null;
    }

    public string NameOf(Entry entry)
    {
        if (Name is not null)
        {
            return Name;
        }

        var path = PathOf(entry);
        return string.Join(" / ", entry.IsAnonymous && path.Count > 0 ? path : [.. path, entry.Label]);
    }

    /// <summary>The labels of the lines, such as "Flow 1", that serve the entry as headings.</summary>
    public IEnumerable<string> LabelsUsedBy(Entry entry) =>
        Name is null ? SectionsOf(entry).Select(section => section.EntryLabel).OfType<string>() : [];

    private int CountNames(List<Entry> entries) => entries.Select(NameOf).Distinct().Take(MostSections + 1).Count();

    private IEnumerable<Section> SectionsOf(Entry entry)
    {
        for (var section = entry.Section; section is not null; section = section.Parent)
        {
            if ((usesWeak || section.Kind == SectionKind.Strong) && !section.IsCounter && !common.Contains(section.Text))
            {
                yield return section;
            }
        }
    }

    private List<string> PathOf(Entry entry)
    {
        List<string> path = [.. SectionsOf(entry).Select(section => section.Text).Reverse()];
        if (usesGroups && entry.Group is { } group && !common.Contains(group) && !path.Contains(group))
        {
            path.Add(group);
        }

        return path;
    }
}
