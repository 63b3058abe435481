using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>Follows the headings of a report, so that each number knows what it stands under.</summary>
internal sealed partial class HeadingTracker
{
    private const int Deepest = 12;
    private const int LongestHeading = 80;

    private readonly List<Open> open = [];

    /// <summary>How a heading is marked. One nests under those of a higher rank at the same indentation.</summary>
    private enum Rank
    {
        /// <summary>A line with a number, which heads only what is indented under it.</summary>
        Entry,
        Words,
        Marked,
        Ruled,
        DoublyRuled,
    }

    /// <summary>The section of a line of numbers.</summary>
    public Section? SectionAt(ReportLine line)
    {
        while (open is [.., var last] && last.IsClosedBy(line.Indent))
        {
            open.RemoveAt(open.Count - 1);
        }

        foreach (var heading in open.Where(heading => heading.Indent < line.Indent))
        {
            (heading.HasIndented, heading.Section.Kind) = (true, SectionKind.Strong);
        }

        return open.LastOrDefault()?.Section;
    }

    /// <summary>Takes a line with no number to read.</summary>
    public void AddWords(ReportLine line)
    {
        var text = line.Message;
        var rank = text switch
        {
            ['=', '=', ..] or ['#', ' ', ..] => Rank.DoublyRuled,
            ['-', '-', ..] or ['*', '*', ..] or ['#', ..] or ['[', .., ']'] => Rank.Ruled,
            [.., ':'] or ['$', ..] => Rank.Marked,
            _ when text.Split(':', '=') is [var key, _] && Vocabulary.GroupLabel.IsMatch(key.Trim()) => Rank.Ruled,
            _ => Rank.Words,
        };

        // A comment among the lines of a series must not split it.
        Add(line.Indent, rank, text, rank == Rank.Words || line.IsComment ? SectionKind.Weak : SectionKind.Strong, entryLabel: null);
    }

    /// <summary>Takes a line with one number, after <see cref="SectionAt"/>.</summary>
    public void AddEntry(ReportLine line, Entry entry)
    {
        var isNumbered = double.IsInteger(entry.Quantity.Value) && Numbered.IsMatch(line.Message);
        var namesGroup = isNumbered && (Vocabulary.GroupLabel.IsMatch(entry.Label) || !line.Message.AsSpan().ContainsAny(":="));
        var isCounter = Vocabulary.CounterLabel.IsMatch(entry.Label);
        Add(line.Indent, Rank.Entry, namesGroup || isCounter ? line.Message : entry.Label, SectionKind.Weak, namesGroup ? entry.Label : null);
    }

    /// <summary>Takes a rule that stands right under a line of words.</summary>
    public void Underline(ReportLine rule)
    {
        if (open is [.., { Rank: Rank.Words or Rank.Marked } last])
        {
            open.RemoveAt(open.Count - 1);
            Add(last.Indent, rule.Text.Contains('=') ? Rank.DoublyRuled : Rank.Ruled, last.Section.Text, SectionKind.Strong, null);
        }
    }

    private void Add(int indent, Rank rank, string text, SectionKind kind, string? entryLabel)
    {
        // A ruled title is often centred, so its indentation says nothing.
        indent = rank >= Rank.Ruled && open is [] ? 0 : indent;
        while (open is [.., var last] && (last.IsClosedBy(indent) || (last.Indent >= indent && last.Rank <= rank)))
        {
            open.RemoveAt(open.Count - 1);
        }

        text = Aside.Replace(text, "").Trim(" \t=-*#[]:$~_|`".ToCharArray());
        if (text.Length is > 0 and <= LongestHeading && open.Count < Deepest)
        {
            open.Add(new(new(text, kind, open.LastOrDefault()?.Section) { EntryLabel = entryLabel }, indent, rank));
        }
    }

    [GeneratedRegex(@"^\D+\d{1,6}\W*$")]
    private static partial Regex Numbered { get; }

    // "Server 1 (42 jobs)" must have one name in every execution.
    [GeneratedRegex(@"(?<=\d) ?\([^()]*\d[^()]*\)")]
    private static partial Regex Aside { get; }

    private sealed record Open(Section Section, int Indent, Rank Rank)
    {
        public bool HasIndented { get; set; }

        public bool IsClosedBy(int indent) =>
            Rank < Rank.Ruled && (indent < Indent || (indent == Indent && (HasIndented || Rank == Rank.Entry)));
    }
}
