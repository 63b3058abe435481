using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>
/// Reads a line that is written for people: <c>Mean wait (min): 3.2</c>, <c>Loss ..... 2 %</c>, <c>served=400 wait=3.2</c>
/// or <c>The mean wait is 3.2 minutes</c>. What is in doubt is left unread.
/// </summary>
internal sealed partial class LabelledLine
{
    private const int LongestLine = 20_000;
    private const int MostWords = 16;

    private static readonly char[] Trimmings = [.. " \t\"'`*_,;|.=~-"];

    private readonly List<(string Label, Quantity Quantity)> pairs = [];
    private readonly List<string> headings = [];

    private LabelledLine()
    {
    }

    public IReadOnlyList<(string Label, Quantity Quantity)> Pairs => pairs;

    /// <summary>What the line says that its numbers are about, as "Flow 1" in <c>Flow 1: delay=3 loss=0</c>.</summary>
    public IReadOnlyList<string> Headings => headings;

    /// <summary>What the pairs after the first are about: "Server 1" in <c>Server 1 busy=0.8 wait=3</c>, or else the first label.</summary>
    public string Topic => NumberedSubject.Match(pairs[0].Label) is { Success: true } subject ? subject.Value : pairs[0].Label;

    public static LabelledLine Read(string text)
    {
        var line = new LabelledLine();
        if (text.Length <= LongestLine && !StartsWithTime.IsMatch(text))
        {
            line.ReadWhole(CommentOrAddress.Replace(text, ""));
        }

        return line;
    }

    /// <summary>The text between the marks that lead to a value. Those in brackets are part of a label or a remark.</summary>
    private static List<(string Text, char Mark)> SplitAtMarks(string text)
    {
        List<(string, char)> pieces = [];
        var (start, depth) = (0, 0);
        foreach (var match in MarkOrBracket.EnumerateMatches(text))
        {
            var letter = text[match.Index];
            depth = letter switch { '(' or '[' => depth + 1, ')' or ']' => Math.Max(0, depth - 1), _ => depth };
            if (depth == 0 && letter is not (')' or ']'))
            {
                pieces.Add((text[start..match.Index], letter));
                start = match.Index + match.Length;
            }
        }

        pieces.Add((text[start..], ' '));
        return pieces;
    }

    /// <summary>Splits what stands between a number and the next mark into the number's unit and the next label.</summary>
    private static (string? Unit, string Label) SplitUnit(string between)
    {
        between = Remark.Replace(between, "");
        if (Delimiter.Match(between.TrimEnd()) is { Success: true } delimiter
            && !Vocabulary.Unit.IsMatch(Gap.Split(between.Trim()) is [var first, _, ..] && delimiter.Index == 0 ? first : ""))
        {
            return (UnitOf(between[..delimiter.Index]), between[(delimiter.Index + delimiter.Length)..]);
        }

        var isAttached = between is [not (' ' or '\t'), ..];
        return between.Trim().Split(' ', 2) is [var word, var rest] && (isAttached || (Vocabulary.Unit.IsMatch(word.Trim('(', ')')) && !MayStartLabel.IsMatch(word)))
            ? (UnitOf(word), rest)
            : (null, between);
    }

    /// <summary>The unit in what follows a number: a word that is known as one, or the only word there.</summary>
    private static string? UnitOf(string rest)
    {
        var words = Remark.Replace(rest, "").Trim(Trimmings).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var word = words.FirstOrDefault("").TrimEnd(Trimmings).Trim('(', ')', '[', ']');
        return Vocabulary.Unit.IsMatch(word) || (words.Length == 1 && word.Length > 0 && words[0].All(char.IsLetter)) ? word : null;
    }

    private void ReadWhole(string text)
    {
        if (Tag.Match(text) is { Success: true } tag)
        {
            headings.Add(tag.Groups[1].Value);
            text = text[tag.Length..];
            if (Vocabulary.CounterHeading.IsMatch(tag.Value) && !text.AsSpan().ContainsAny(":="))
            {
                // A sentence after a time is part of a log.
                return;
            }
        }

        var pieces = SplitAtMarks(text);
        var label = pieces[0].Text;
        if (pieces.Count == 1)
        {
            ReadUnmarked(label);
            return;
        }

        label = WithoutSubject(label);
        for (var i = 1; i < pieces.Count; i++)
        {
            label = ReadValue(label, pieces[i - 1].Mark, pieces[i].Text, isLast: i == pieces.Count - 1);
        }
    }

    /// <summary>Takes "Flow 1" off the first label of <c>Flow 1, delay=3</c>, since it is about the whole line.</summary>
    private string WithoutSubject(string label)
    {
        label = label.Trim(Trimmings);
        var subject = SetOffSubject.Match(label);
        if (subject.Success)
        {
            headings.Add(subject.Groups[1].Value);
        }

        return label[subject.Length..];
    }

    /// <summary>Reads what follows a label and its mark, and returns the next label.</summary>
    private string ReadValue(string label, char mark, string piece, bool isLast)
    {
        if (Quantity.Leading(piece, out var rest) is { } quantity)
        {
            var (unit, next) = isLast ? (UnitOf(rest), "") : SplitUnit(rest);
            Add(label, quantity with { Unit = quantity.Unit ?? unit });
            return next;
        }

        piece = piece.Trim();
        var firstSpace = mark == '=' ? piece.IndexOf(' ') : -1;
        var end = Delimiter.Match(piece) is { Success: true } delimiter ? delimiter.Index : firstSpace;
        if (mark == ':' && (isLast || end < 0) && piece is [var first, ..] && char.IsLetter(first))
        {
            headings.Add(label.Trim(Trimmings));
            ReadUnmarked(isLast ? piece : "");
            return piece;
        }

        if (Vocabulary.GroupLabel.IsMatch(label.Trim(Trimmings)))
        {
            headings.Add(piece[..(end < 0 ? piece.Length : end)].Trim(Trimmings));
        }

        return end < 0 ? "" : piece[end..];
    }

    private void ReadUnmarked(string text)
    {
        var chunks = Gap.Split(text.Trim(' ', '\t', '|'));
        var found = ReadColumns(chunks) ?? ReadSentence(string.Join(' ', Gap.Split(text.Replace(" - ", ", ").Trim())));
        found?.ForEach(pair => Add(pair.Label, pair.Quantity));
    }

    /// <summary>Labels and values that are set apart by gaps or dots. Null unless that accounts for every number on the line.</summary>
    private static List<(string Label, Quantity Quantity)>? ReadColumns(string[] chunks)
    {
        List<(string, Quantity)> found = [];
        var at = 0;
        while (at + 1 < chunks.Length && !chunks[at].EndsWith(" at", StringComparison.Ordinal)
            && Quantity.Leading(chunks[at + 1], out var rest) is { } quantity && !Remark.Replace(rest, "").Any(char.IsAsciiDigit))
        {
            var hasOwnUnit = UnitOf(rest) is null && at + 2 < chunks.Length && Vocabulary.Unit.IsMatch(chunks[at + 2]);
            found.Add((chunks[at], quantity with { Unit = quantity.Unit ?? (hasOwnUnit ? chunks[at + 2] : UnitOf(rest)) }));
            at += hasOwnUnit ? 3 : 2;
        }

        return found.Count > 0 && !Remark.Replace(string.Join(' ', chunks[at..]), "").Any(char.IsAsciiDigit) ? found : null;
    }

    /// <summary>Words and numbers in turn. Null unless that is the whole line, since most such lines belong to a log.</summary>
    private static List<(string Label, Quantity Quantity)>? ReadSentence(string text)
    {
        List<(string Label, Quantity Quantity)> found = [];
        var rest = Vocabulary.AboutOneEntity.IsMatch(text) ? "" : text;
        while (WordsBeforeNumber.Match(rest) is { Success: true, Groups: var parts } match)
        {
            var label = parts["label"].Value;
            if (Vocabulary.LeadsUpToNumber.IsMatch(label) || Quantity.Leading(rest[match.Length..], out rest) is not { } quantity)
            {
                return null;
            }

            rest = Remark.Replace(rest, "");
            var isLast = !rest.Any(char.IsAsciiDigit);
            var unit = isLast ? UnitOf(rest) : null;
            (unit, rest) = isLast ? (unit, unit is null ? rest : "") : SplitUnit(rest);

            // "Car 3 arrives" has the form of "wait 3 minutes".
            var isSure = found.Count > 0 || parts["verb"].Success || (label.Contains(' ') && !double.IsInteger(quantity.Value));
            if (!isSure && unit is not null && !Vocabulary.Unit.IsMatch(unit))
            {
                return null;
            }

            found.Add((label, quantity with { Unit = quantity.Unit ?? unit }));
        }

        if (rest.Trim(Trimmings).Length > 0)
        {
            return null;
        }

        // The 2 of "Server 2 utilisation 0.8" is part of the label.
        if (found is [var (group, number), var (what, value)] && Vocabulary.GroupLabel.IsMatch(group) && double.IsInteger(number.Value))
        {
            found = [($"{group} {Format.Exact(number.Value)} {what}", value)];
        }

        return found;
    }

    private void Add(string label, Quantity quantity)
    {
        var words = label.Trim(Trimmings).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        label = string.Join(' ', words is ["and", _, ..] ? words[1..] : words);
        var isName = (label.Any(char.IsLetter) || label is [.., >= '0' and <= '9', '%']) && words.Length <= MostWords
            && label.Length <= Limits.NameLength;
        if (isName && label is not ("is" or "was") && Literal.Opens(label) == 0 && !Vocabulary.AboutOneEntity.IsMatch(label))
        {
            pairs.Add((label, quantity));
        }
    }

    // Not a colon in a time of day, an address or a C++ name, nor the = of a comparison.
    [GeneratedRegex(@"[()\[\]]|(?<![<>!=])(=>|=(?!=))|(?<!:):=?(?![:/\\])(?!(?<=(^|[^\w])\d\d?:)\d\d)| -> |→|≈", RegexOptions.ExplicitCapture)]
    private static partial Regex MarkOrBracket { get; }

    [GeneratedRegex(@"\s*[,;|]\s*|\s{2,}|\t")]
    private static partial Regex Delimiter { get; }

    [GeneratedRegex(@" ?(?:\.{2,}|(?:\. ){2,}|_{3,}|-{3,}| - )\s*|\s*\|\s*|\s{2,}|\t")]
    private static partial Regex Gap { get; }

    // As in "Packets lost".
    [GeneratedRegex("^([A-Z][a-z]{4,}|Min|Days?|(packet|customer|patient|job|item|byte|unit|step)s?)$")]
    private static partial Regex MayStartLabel { get; }

    // An error bar, or a remark with figures of its own.
    [GeneratedRegex(@"\s*(\([^()]*\d[^()]*\)|\[[^\[\]]*\d[^\[\]]*\]|(±|\+/?-)\s*[\d.]+([eE][-+]?\d+)?)")]
    private static partial Regex Remark { get; }

    [GeneratedRegex(@"(?<=\d\S*)\s+(#|//) (?!of ).*|(?<=://)\S+")]
    private static partial Regex CommentOrAddress { get; }

    [GeneratedRegex(@"^\[([^\[\]]+)\]\s+(?=\w)")]
    private static partial Regex Tag { get; }

    [GeneratedRegex(@"^(.*?\d)(?:\s{2,}|\t|\s*-{2,}\s*|\s*[,|]\s*| - )(?=\p{L})")]
    private static partial Regex SetOffSubject { get; }

    [GeneratedRegex(@"^\S+ (\d+|[A-Z])(?= )")]
    private static partial Regex NumberedSubject { get; }

    [GeneratedRegex(@"^[\s,;]*(and )?(?<label>(\p{L}|\d+(th|%))\S*( [^\s\d+-]\S*)*?)(?<verb> (is|was|are|were))? (?=[-+$€£]?\.?\d|(nan|inf|n/a)\b)", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex WordsBeforeNumber { get; }

    [GeneratedRegex(@"^\d+\.\d+(?![\d%]| ?(quantile|percentile))")]
    private static partial Regex StartsWithTime { get; }
}
