using System.Buffers;
using System.Text.RegularExpressions;

namespace Halfwidth.Data;

/// <summary>What a program prints for a live run: on each line a name, a value and perhaps a weight.</summary>
internal sealed partial class NamedRows : Rows
{
    private const int EnoughToTellABanner = 100;

    private static readonly SearchValues<byte> Separators = SearchValues.Create(" \t=:,;"u8);

    private readonly NameIndex names;
    private readonly NumberReader numbers;

    public NamedRows(LineReader lines, List<byte[]> head, NumberReader numbers, Remarks remarks)
        : base(lines)
    {
        var seen = Observations(head);
        var counts = seen.CountBy(line => line.Groups["name"].Value).ToDictionary();
        bool IsBanner(string name) => seen.Count >= EnoughToTellABanner && counts.GetValueOrDefault(name) is > 0 and <= Limits.BannerRepeats;
        (this.numbers, names) = (numbers, new(name => AddColumn(new(name) { LeftOutAs = IsBanner(name) ? "rare, as in a banner" : null })));
        if (seen.Exists(line => line.Groups["weight"].Success))
        {
            remarks.Note("weights", "a second number after a name was taken for a weight. To read the file as a table, give --separator.");
        }
    }

    /// <summary>Names must repeat, and there must be no header that makes a table of them.</summary>
    public static bool Recognises(List<byte[]> head)
    {
        var seen = Observations(head);
        var isUniform = seen.TrueForAll(line => line.Groups["weight"].Success == seen[0].Groups["weight"].Success && !line.Value.Contains('='));
        var mayBeHeader = head.TakeWhile(line => !Observation().IsMatch(TextFile.Decode(line))).LastOrDefault() is { } above
            && Header().IsMatch(TextFile.Decode(above));
        return 2 * seen.Count > head.Count
            && 2 * seen.DistinctBy(line => line.Groups["name"].Value).Count() <= seen.Count
            && !(isUniform && mayBeHeader);
    }

    protected override bool Read(ReadOnlySpan<byte> line)
    {
        var start = line.IndexOfAnyExcept(" \t"u8);
        var end = start < 0 ? -1 : start + line[start..].IndexOfAny(Separators);
        if (end <= start || !IsName(line[start..end]))
        {
            return Skip();
        }

        var rest = line[end..].TrimStart(" \t=:,;"u8);
        var fields = new Fields(rest, Separator.Space);
        if (!fields.Next() || numbers.Read(fields.Text, out var value) is not ((CellKind.Number or CellKind.Missing) and var kind))
        {
            return Skip();
        }

        Cell cell = new(0, kind, value, line.Length - rest.Length + fields.Start, fields.Length);
        var (hasWeight, weight) = (fields.Next(), 0.0);
        if (hasWeight && (numbers.Read(fields.Text, out weight) != CellKind.Number || fields.Next()))
        {
            return Skip();
        }

        Weight = hasWeight ? weight : null;
        Add(cell with { Column = names[line[start..end]] });
        return true;
    }

    private static bool IsName(ReadOnlySpan<byte> word) => char.IsAsciiLetter((char)word[0]) || word[0] is (byte)'_' or > 127;

    private static List<Match> Observations(List<byte[]> head) =>
        [.. head.Select(line => Observation().Match(TextFile.Decode(line))).Where(line => line.Success)];

    // No comma comes between the numbers, where it could be a decimal one.
    [GeneratedRegex(@"^(?<name>[\p{L}_][^\s=:,;]*)(\s+|\s*[=:,;]\s*)[-+.0-9][-+.0-9eE]*(?<weight>\s+[.0-9][-+.0-9eE]*)?$")]
    private static partial Regex Observation();

    [GeneratedRegex(@"^(?!(metric|variable)\W)([^,;\t]+[,;\t].*|\S+ +\S+( +\S+)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Header();
}
