using System.Text;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>The names over the columns of a printed table, found by fitting a line of words to the row below it.</summary>
/// <param name="Names">One for each cell of a row. That over the rows' labels may be empty.</param>
internal sealed partial record TableHeader(Separator Separator, string[] Names)
{
    public string?[] Units { get; init; } = [];

    /// <summary>Its columns are set off by marks or gaps, as the words of a sentence are not.</summary>
    public bool IsEvident { get; init; } = true;

    /// <param name="above">The lines of words right above the row, the nearest last.</param>
    /// <param name="used">How many of those, from the nearest, belong to the header.</param>
    public static TableHeader? Fit(IReadOnlyList<string> above, string row, out int used)
    {
        string? units = null, indexName = null;
        for (used = 1; used <= above.Count; used++)
        {
            var line = above[^used].TrimEnd(' ', '\\');
            var hasMoreAbove = used < above.Count;
            if (hasMoreAbove && IsUnderHeader(line))
            {
                units ??= line;
            }
            else if (hasMoreAbove && used == 1 && !line.Contains("  ") && !line.Contains(',') && IsOverIndex(above[^2], line))
            {
                // pandas prints the name of an index on a line of its own.
                indexName = line;
            }
            else
            {
                var header = Fit(line, row) is { } fitted && !Array.Exists(fitted.Names, IsNumber) ? fitted : null;
                header?.Names[0] = indexName ?? header.Names[0];
                return header is null || units is null ? header : header with { Units = header.UnitsIn(units) };
            }
        }

        return null;
    }

    /// <summary>A row's cells. With spaces between them, a label may have several words and a number may have its unit.</summary>
    public static List<string> Cells(string row, Separator separator)
    {
        if (separator == Separator.Space && !row.Contains('"'))
        {
            return Spans(row).ConvertAll(span => row[span]);
        }

        var framed = separator == Separator.Bar && row.Trim() is ['|', .. var inner, '|'] ? inner : row;
        return Fields.Of(Encoding.UTF8.GetBytes(framed), separator).ConvertAll(field => Fields.Name(field));
    }

    // pandas heads a column that has no name with 0.
    private static bool IsNumber(string name) => name != "0" && NumberOnly.IsMatch(name);

    private static bool IsOverIndex(string header, string indexName) =>
        indexName is [not ' ', ..] && header.Length > indexName.Length && string.IsNullOrWhiteSpace(header[..indexName.Length]);

    /// <summary>The line gives units, or types as tibbles and Polars do.</summary>
    private static bool IsUnderHeader(string line) =>
        line.Split([' ', '\t', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] words
        && Array.TrueForAll(words, word => Vocabulary.Unit.IsMatch(word) || Bracketed.IsMatch(word));

    private static TableHeader? Fit(string line, string row)
    {
        line = line is ['#', .. var uncommented] ? uncommented.TrimStart() : line;
        foreach (var separator in (ReadOnlySpan<Separator>)[Separator.Bar, Separator.Tab, Separator.Semicolon, Separator.Comma])
        {
            var isInBoth = line.Contains((char)separator) && row.Contains((char)separator);
            if (isInBoth && Cells(line, separator).Count == Cells(row, separator).Count)
            {
                return new(separator, [.. Cells(line, separator)]);
            }
        }

        return line.Contains('"') ? FitQuoted(line, row) : FitSpaced(line, row);
    }

    // R's write.table leaves out the name over the rows' labels.
    private static TableHeader? FitQuoted(string line, string row) =>
        (Cells(line, Separator.Space), Cells(row, Separator.Space).Count) switch
        {
            var (names, cells) when names.Count == cells => new(Separator.Space, [.. names]),
            var (names, cells) when names.Count == cells - 1 => new(Separator.Space, ["", .. names]),
            _ => null,
        };

    private static TableHeader? FitSpaced(string line, string row)
    {
        var (cells, words) = (Spans(row), Word.Matches(line));
        if (cells is [] || words.Count == 0 || NoHeader.IsMatch(line))
        {
            return null;
        }

        string[] label = cells.Count > 1 && cells[0].End.Value <= words[0].Index ? [""] : [];
        var ends = cells.Skip(label.Length).Select(cell => cell.End.Value).ToList();
        var groups = Gap.Split(line.Trim());
        var wordEnds = words.Select(word => word.Index + word.Length).ToList();
        if (groups.Length == ends.Count && groups.Length > 1)
        {
            return new(Separator.Space, [.. label, .. groups]);
        }

        // Names are cut where their numbers end, but a first column may be set to the left.
        if (label is [] && groups.Length > 1 && cells[0].Start.Value == words[0].Index && !wordEnds.Contains(ends[0]))
        {
            ends[0] = words[0].Index + groups[0].Length;
        }

        if (ends.Order().Distinct().SequenceEqual(ends) && ends.TrueForAll(wordEnds.Contains) && ends[^1] == line.Length && (cells.Count > 1 || words.Count == 1))
        {
            return new(Separator.Space, [.. label, .. ends.Select((end, i) => line[(i == 0 ? 0 : ends[i - 1])..end].Trim())]);
        }

        // An indented header that has a name for every cell is not over an index after all.
        if (groups.Length == cells.Count && groups.Length > 1)
        {
            return new(Separator.Space, groups);
        }

        label = words.Count == cells.Count && groups.Length == 1 ? [] : label;
        return words.Count == cells.Count - label.Length && !Vocabulary.Prose.IsMatch(line)
            ? new(Separator.Space, [.. label, .. words.Select(word => word.Value)]) { IsEvident = groups.Length > 1 }
            : null;
    }

    private static List<Range> Spans(string row)
    {
        List<Range> spans = [];
        var wasNumber = false;
        foreach (var match in Word.EnumerateMatches(row))
        {
            var (word, end) = (row.Substring(match.Index, match.Length), match.Index + match.Length);
            var isNumber = Quantity.Whole(word) is not null || word is "-" or "...";
            var isNear = spans is [.., var last] && match.Index == last.End.Value + 1 && row[match.Index - 1] == ' ';

            // "Server 1" is one label where a wider gap follows it.
            var endsLabel = spans.Count == 1 && !wasNumber && word.All(char.IsAsciiDigit) && row.AsSpan(end).StartsWith("  ");
            if (isNear && (endsLabel || (!isNumber && (!wasNumber || Vocabulary.Unit.IsMatch(word)))))
            {
                spans[^1] = spans[^1].Start..end;
                continue;
            }

            spans.Add(match.Index..end);
            wasNumber = isNumber;
        }

        return spans;
    }

    private string?[] UnitsIn(string line)
    {
        var cells = Separator == Separator.Space ? [.. Word.Matches(line).Select(word => word.Value)] : Cells(line, Separator);
        var units = cells.Select(cell => cell.Trim('(', ')', '[', ']')).Select(cell => Vocabulary.Unit.IsMatch(cell) ? cell : null);
        var unnamed = Names[0].Length == 0 && cells.Count == Names.Length - 1 ? 1 : 0;
        return cells.Count + unnamed == Names.Length ? [.. new string?[unnamed], .. units] : [];
    }

    // A ruled title, or a line with a value of its own.
    [GeneratedRegex(@"^\s*[-=*]{2}|(^|\s)[-+]?\d+\.\d\d+(\s|$)")]
    private static partial Regex NoHeader { get; }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex Gap { get; }

    [GeneratedRegex(@"^[-+]?[\d.]+([eE][-+]?\d+)?$")]
    private static partial Regex NumberOnly { get; }

    [GeneratedRegex(@"^(<\w+>|\(.*\)|\[[^,]*\]|[fiu](8|16|32|64)|str|bool|-+)$")]
    private static partial Regex Bracketed { get; }
}
