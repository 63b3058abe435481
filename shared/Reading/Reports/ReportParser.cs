using System.Text;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>Finds the numbers in each line of a report, with their labels and what they stand under.</summary>
/// <param name="found">Given the entries of each line, or of each structure that spans several.</param>
/// <param name="skipped">Told of each line that says something but gives no number.</param>
internal sealed partial class ReportParser(ReadingOptions options, LineParser plain, Action<List<Entry>> found, Action<ReportLine> skipped)
{
    private const int MostHeaderLines = 4;
    private const int MostRetries = 3;

    private readonly Pattern[] patterns = [.. options.Request.Patterns.Select(Pattern.Read)];
    private readonly HeadingTracker outline = new();

    // The latest lines of words, which the next line may show to be a table's header.
    private readonly List<(ReportLine Line, ReportLine? Rule)> words = [];
    private LiteralLines? literal;
    private PrintedTable? table;
    private bool isInTable;
    private int retries;
    private long lastBlankLine;

    /// <summary>Nothing is waiting to see the next line, so a line of a known series need not come here.</summary>
    public bool IsIdle { get; private set; }

    public void Read(ReportLine line)
    {
        if (!ReadPatterns(line) && !ContinueLiteral(line))
        {
            ReadAlone(line, mayBeLiteral: true);
        }

        IsIdle = patterns is [] && words is [] && literal is null && !isInTable;
    }

    public void End()
    {
        EndLiteral();
        PassWords(0);
    }

    private bool ReadPatterns(ReportLine line)
    {
        List<Entry> entries = [];
        foreach (var pattern in patterns)
        {
            foreach (var group in pattern.Regex.Matches(line.Text).Select(match => match.Groups[1]).Where(group => group.Success))
            {
                var quantity = Quantity.Leading(group.Value, out var rest) ?? Quantity.Of(double.NaN);
                var unit = Vocabulary.Unit.IsMatch(rest.Trim()) ? rest.Trim() : quantity.Unit;
                entries.Add(new(pattern.Name, quantity with { Unit = unit }, EntryForm.Matched, line));
            }
        }

        if (entries.Count > 0)
        {
            found(entries);
        }

        return entries.Count > 0 && literal is null;
    }

    private bool ContinueLiteral(ReportLine line)
    {
        var isPart = literal?.TryAdd(line) == true;
        if (!isPart || literal!.IsClosed)
        {
            EndLiteral();
        }

        return isPart;
    }

    private void EndLiteral()
    {
        if (literal is not { } ended)
        {
            return;
        }

        literal = null;
        if (ended.IsClosed && ended.Read(SectionAt(ended.Lines[0])) is { Count: > 0 } entries)
        {
            Give(entries);
            return;
        }

        // A stray bracket may stand before a sound structure, so the other lines get a few more chances.
        retries++;
        ReadAlone(ended.Lines[0], mayBeLiteral: false);
        foreach (var line in ended.Lines.Skip(1).Where(line => !ContinueLiteral(line)))
        {
            ReadAlone(line, mayBeLiteral: retries <= MostRetries);
        }

        EndLiteral();
        retries--;
    }

    private void ReadAlone(ReportLine line, bool mayBeLiteral)
    {
        if (line.IsBlank || line.IsRule)
        {
            lastBlankLine = line.IsBlank ? line.Number : lastBlankLine;
            if (line.IsRule && words is [.., var last] && last.Line.Number == line.Number - 1)
            {
                words[^1] = (last.Line, line);
            }

            return;
        }

        if (line.IsComment || line.Text.Contains("dtype: ", StringComparison.Ordinal) || Percentiles.IsMatch(line.Text))
        {
            ReadComment(line);
            AddWords(line);
            return;
        }

        // The first line of a dict may look like a name and a value.
        var entry = ReadPlain(line) is { } read && !(mayBeLiteral && Literal.Opens(read.Label) > 0) ? read : null;
        if (ReadRow(line, entry) || ReadVector(line))
        {
            return;
        }

        if (entry is not null)
        {
            Give(line, [entry with { Section = SectionAt(line) }]);
        }
        else if (mayBeLiteral && (literal = LiteralLines.Begin(line)) is not null)
        {
            if (literal.IsClosed)
            {
                EndLiteral();
            }
        }
        else if (!ReadLabelled(line) && !ReadUnlabelled(line))
        {
            AddWords(line);
        }
    }

    private Entry? ReadPlain(ReportLine line)
    {
        var kind = plain.Parse(Encoding.UTF8.GetBytes(line.Text), out var observation);
        if (kind is LineKind.Chatter or LineKind.Blank)
        {
            return null;
        }

        var quantity = Quantity.Of(observation.Value);
        if (kind == LineKind.Ambiguous)
        {
            var last = Quantity.Whole(line.Text.Split([' ', '\t', ':', '='], StringSplitOptions.RemoveEmptyEntries)[^1]);
            quantity = last is { IsAmbiguous: true } thousands ? thousands : Entry.Unreadable;
        }
        else if (double.IsNaN(observation.Value))
        {
            quantity = Quantity.Missing(line.Text.AsSpan().TrimEnd()[^Math.Min(4, line.Text.TrimEnd().Length)..]);
        }
        else if (ProvesPoint.IsMatch(line.Text))
        {
            quantity = quantity with { Comma = null };
        }

        return new(Encoding.UTF8.GetString(observation.Name), quantity, EntryForm.Plain, line)
        {
            Weight = kind == LineKind.Weighted ? observation.Weight : null,
        };
    }

    /// <param name="entry">What the line is if it is no row.</param>
    private bool ReadRow(ReportLine line, Entry? entry)
    {
        if (words.Count > 0 && TableHeader.Fit(words.ConvertAll(one => one.Line.Text), line.Text, out var used) is { } header
            && PrintedTable.Open(header, line, null) is { } fitting && Prevails(fitting, line, entry) && fitting.Read(line, allowsWords: false) is not null
            && (header.IsEvident || (words[^1].Rule ?? words[^1].Line).Number == line.Number - 1))
        {
            var top = words[^used].Line;
            PassWords(used);
            table = PrintedTable.Open(header, line, outline.SectionAt(top.Indent < line.Indent ? top : line));
        }
        else if (table is null || !(isInTable || (table.StartsWithNumber && entry is null)) || !Prevails(table, line, entry))
        {
            return false;
        }

        if (table!.Read(line, allowsWords: isInTable || table.IsDelimited) is not { } entries)
        {
            return false;
        }

        Give(entries);
        return isInTable = true;
    }

    /// <summary>Whether a line is to be read as a row. One such as <c>wait 3.2</c> keeps that meaning unless the table is evident.</summary>
    private bool Prevails(PrintedTable candidate, ReportLine line, Entry? entry)
    {
        if (entry is null)
        {
            return candidate.Width > 1 && (candidate.StartsWithNumber || !HasMark.IsMatch(line.Text));
        }

        if (entry.Weight is not null || entry.Quantity.IsAmbiguous)
        {
            var isAligned = candidate.IsDelimited || line.Text.Contains("  ", StringComparison.Ordinal) || line.Text.Contains('\t');
            return candidate is { Width: > 1, IsOfWeights: false } && ((candidate.IsEvident && isAligned) || candidate.StartsWithNumber);
        }

        return candidate.Width == 1 ? options.Origin is Origin.ResultFile or Origin.Recording && entry.IsAnonymous
            : candidate.IsDelimited ? candidate.StartsWithNumber || options.Origin == Origin.ResultFile
            : NumberOrGap.IsMatch(entry.Label);
    }

    /// <summary>R prints a vector as <c>[1] 3.2 4.1</c>, in which no number is a weight.</summary>
    private bool ReadVector(ReportLine line)
    {
        if (RVector.Match(line.Text) is not { Success: true } match || (match.Groups["value"].Captures.Count == 1 && line.Text.Contains("[1]")))
        {
            return false;
        }

        var section = SectionAt(line);
        Give([.. match.Groups["value"].Captures.Select(number =>
            new Entry("[1]", Quantity.Whole(number.Value) ?? Quantity.Of(double.NaN), EntryForm.Plain, line) { Section = section })]);
        return true;
    }

    private bool ReadLabelled(ReportLine line)
    {
        var labelled = LabelledLine.Read(line.Message);
        if (labelled.Pairs is [])
        {
            return false;
        }

        var section = labelled.Headings.Aggregate(SectionAt(line), (parent, heading) => new(heading, SectionKind.Strong, parent));
        var afterFirst = new Section(labelled.Topic, SectionKind.Weak, section);
        Give(line, [.. labelled.Pairs.Select((pair, i) =>
            new Entry(pair.Label, pair.Quantity, EntryForm.Labelled, line) { Section = i == 0 ? section : afterFirst })]);
        return true;
    }

    private void ReadComment(ReportLine line)
    {
        if (line.IsComment && options.Origin != Origin.Recording && HasMark.IsMatch(line.Text)
            && LabelledLine.Read(line.Text.TrimStart(' ', '#', '/')).Pairs is [_, ..] pairs)
        {
            found([.. pairs.Select(pair => new Entry(pair.Label, pair.Quantity, EntryForm.LastResort, line))]);
        }
    }

    private bool ReadUnlabelled(ReportLine line)
    {
        if (!OnlyNumbers.IsMatch(line.Text))
        {
            return false;
        }

        var cells = line.Text.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        Give([.. cells.Select((cell, i) => new Entry($"column {i + 1}", Quantity.Whole(cell) ?? Quantity.Of(double.NaN), EntryForm.LastResort, line))]);
        return true;
    }

    private Section? SectionAt(ReportLine line)
    {
        PassWords(0);
        return outline.SectionAt(line);
    }

    private void Give(ReportLine line, List<Entry> entries)
    {
        outline.AddEntry(line, entries[0]);
        Give(entries);
    }

    private void Give(List<Entry> entries)
    {
        PassWords(0);
        isInTable = false;
        found(entries);
    }

    private void AddWords(ReportLine line)
    {
        // A table goes on after a warning among its rows, but not after the title of something else.
        var isTitle = lastBlankLine == line.Number - 1 || line.Text.Trim() is ['=' or '*' or '-', '=' or '*' or '-', ..] or [.., ':'];
        (table, isInTable) = (isTitle ? null : table, false);
        if (words.Count == MostHeaderLines)
        {
            Pass(words[0]);
            words.RemoveAt(0);
        }

        words.Add((line, null));
    }

    /// <summary>Lets go of the waiting lines of words. All but those of a header are skipped, and may be headings.</summary>
    private void PassWords(int headerLines)
    {
        for (var i = 0; i < words.Count - headerLines; i++)
        {
            Pass(words[i]);
        }

        words.Clear();
    }

    private void Pass((ReportLine Line, ReportLine? Rule) waiting)
    {
        outline.AddWords(waiting.Line);
        if (waiting.Rule is { } rule)
        {
            outline.Underline(rule);
        }

        skipped(waiting.Line);
    }

    [GeneratedRegex(@"\d\.(\d{1,2}|\d{4,})\s*$")]
    private static partial Regex ProvesPoint { get; }

    [GeneratedRegex(@"[=:]\s*[-+]?\.?\d(?<!\d:\d)")]
    private static partial Regex HasMark { get; }

    [GeneratedRegex("^(nan|na|inf|none)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberOrGap { get; }

    [GeneratedRegex(@"^\s*[\d.]+%(\s+[\d.]+%)+\s$")]
    private static partial Regex Percentiles { get; }

    [GeneratedRegex(@"^ *\[\d+\]( +(?<value>(?>[-+.\de]+)|NaN|NA|-?Inf))+ *$", RegexOptions.ExplicitCapture)]
    private static partial Regex RVector { get; }

    // A comma between digits alone may be a decimal one.
    [GeneratedRegex(@"^\s*(?>[-+]?[\d.]+([eE][-+]?\d+)?|nan)((?>[ \t;]+|, +|(?<=\.\d+),)(?>[-+]?[\d.]+([eE][-+]?\d+)?|nan)){1,255}\s*$", RegexOptions.ExplicitCapture)]
    private static partial Regex OnlyNumbers { get; }
}
