namespace Halfwidth.Reading;

/// <summary>Follows labels whose values number groups, as in "Flow 1" or <c>node=2</c>, and puts the entries after them in that group.</summary>
internal sealed class NumberedGroups
{
    private const int MostGroups = 100;

    private readonly OrderedDictionary<string, string> current = [];
    private string? group;
    private int indent;
    private bool hasIndented;

    public bool Has(string label) => current.ContainsKey(label);

    public void Remove(string label) => current.Remove(label);

    /// <summary>Takes the label to number groups if its name says so, or if it counts 1, 2, 3 and so on.</summary>
    public void Consider(string label, List<Entry> entries, bool areAll)
    {
        var values = entries.ConvertAll(entry => entry.Quantity.Value);
        var isWhole = values.TrueForAll(double.IsInteger) && entries.TrueForAll(entry => entry is { Weight: null, IsAnonymous: false });
        if (!isWhole || values.Distinct().Count() is < 2 or > MostGroups || Vocabulary.CounterLabel.IsMatch(label))
        {
            return;
        }

        var counts = areAll && values[0] is 0 or 1 && values.Index().All(value => value.Item == values[0] + value.Index);
        var isHeading = entries.TrueForAll(entry => entry.Form == EntryForm.Plain && char.IsUpper(label[0]) && !entry.Line.Text.Contains(':'));
        var isNamed = Vocabulary.GroupLabel.IsMatch(label) && (areAll || entries[0].Form != EntryForm.Plain);
        if (isNamed || (counts && (isHeading || values.Count > 3)))
        {
            current.TryAdd(label, "");
        }
    }

    /// <summary>The entry with its group. Entries must come in the order in which they were printed.</summary>
    public Entry Place(Entry entry)
    {
        if (!Has(entry.Label))
        {
            // What was indented under a heading ends where the indentation does.
            hasIndented |= entry.Line.Indent > indent
                && entry.Section is { Kind: SectionKind.Strong, EntryLabel: not null } or { Parent.EntryLabel: not null };
            if (hasIndented && entry.Line.Indent <= indent)
            {
                Leave();
            }

            return group is null ? entry : entry with { Group = group };
        }

        current[entry.Label] = $"{entry.Label} {Format.Exact(entry.Quantity.Value)}";
        group = string.Join(" / ", current.Values.Where(part => part.Length > 0));
        (indent, hasIndented) = (entry.Line.Indent, false);
        return entry;
    }

    private void Leave()
    {
        (group, hasIndented) = (null, false);
        for (var i = 0; i < current.Count; i++)
        {
            current.SetAt(i, "");
        }
    }
}
