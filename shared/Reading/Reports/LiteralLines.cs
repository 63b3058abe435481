using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>Gathers the lines of one printed data structure, from its opening bracket to its closing one.</summary>
internal sealed partial class LiteralLines
{
    private const int MostLetters = 64 << 20;
    private const int MostColumns = 16;

    private readonly List<ReportLine> lines = [];
    private readonly string prefix;
    private readonly string first;
    private long letters;
    private int depth;

    private LiteralLines(ReportLine line, int start)
    {
        (prefix, first) = (line.Message[..start].Trim(' ', ':', '='), line.Message[start..]);
        lines.Add(line);
        depth = Literal.Opens(first);
    }

    public IReadOnlyList<ReportLine> Lines => lines;

    public bool IsClosed => depth <= 0;

    /// <summary>Begins to gather the structure that starts on this line, or gives null if none does.</summary>
    public static LiteralLines? Begin(ReportLine line) =>
        line.Message.AsSpan().ContainsAny("{[(") && Start.Match(line.Message) is { Success: true } start ? new(line, start.Length) : null;

    /// <summary>Adds the next line. False if it cannot be part of the structure, so that a stray bracket swallows nothing.</summary>
    public bool TryAdd(ReportLine line)
    {
        var isInside = line.IsBlank || line.Indent > lines[0].Indent
            || line.Text.AsSpan().TrimStart() is ['}' or ']' or ')' or '"' or '{', ..];
        if (!isInside || (letters += line.Text.Length + 1) > MostLetters)
        {
            return false;
        }

        lines.Add(line);
        depth += Literal.Opens(line.Text);
        return true;
    }

    /// <summary>The numbers in the gathered lines, or null if they turn out to be no structure.</summary>
    public List<Entry>? Read(Section? section)
    {
        var isList = first[0] is '[' or '(' || first.StartsWith("array", StringComparison.Ordinal);
        if (Literal.Read(string.Join('\n', [first, .. lines.Skip(1).Select(line => line.Text)]), "") is not { } fields)
        {
            return null;
        }

        var areBare = isList && fields.TrueForAll(field => field.Path is "" or ['[', ..]);
        if (areBare && prefix.Length > 0 && fields.Count == 2)
        {
            // Two numbers in brackets after a label are nearly always an interval.
            return [];
        }

        section = prefix.Length > 0 && !areBare ? new(prefix, SectionKind.Strong, section) : section;
        var (entries, index, end) = (new List<Entry>(), 0, first.Length);
        foreach (var (position, field) in fields.Index())
        {
            while (field.Start > end)
            {
                end += lines[++index].Text.Length + 1;
            }

            var label = !areBare && field.Path.Length > 0 ? field.Path
                : prefix.Length > 0 ? prefix
                : fields.Count is > 1 and <= MostColumns ? $"column {position + 1}"
                : Recording.UsualName;
            entries.Add(new(label, field.Quantity, areBare && prefix.Length == 0 ? EntryForm.LastResort : EntryForm.Labelled, lines[index])
            {
                Section = field.Subject is { } subject ? new(subject, SectionKind.Strong, section) : section,
            });
        }

        return entries;
    }

    // Perhaps a label; then a brace, a list, a tuple, or a call such as Result(wait=… or array([….
    [GeneratedRegex(
        @"^([^{\[(=]{1,100}?([:=] *| (?=\{)))?(?=\{ *($|[""'\w:(])|\[ *($|[-+.\d{\[(""'])|\( *([-+.\d]|\w+ ?=)|[A-Za-z_][\w.]*(\{[\w, ]*\})?\(($|\w+=|[\[{<""]))",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Start { get; }
}
