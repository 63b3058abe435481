using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>A line of a report, without the colours and frames that were drawn on it.</summary>
internal sealed partial class ReportLine
{
    private const int TabWidth = 8;

    public ReportLine(ReadOnlySpan<byte> bytes, long number)
    {
        var isTidy = !bytes.ContainsAnyExceptInRange((byte)' ', (byte)'~');
        Text = isTidy ? System.Text.Encoding.ASCII.GetString(bytes) : Tidy(TextFile.Decode(bytes));
        Text = Text is ['#' or '*', ' ' or '\t', .. var framed, ' ' or '\t', '#' or '*'] && framed.Any(char.IsAsciiDigit) ? framed : Text;
        Number = number;
        var margin = Text.AsSpan()[..^Text.AsSpan().TrimStart().Length];
        Indent = margin.Length + (TabWidth - 1) * margin.Count('\t');
    }

    public string Text { get; }

    public long Number { get; }

    public int Indent { get; }

    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    /// <summary>It is an underline or a border.</summary>
    public bool IsRule => !IsBlank && Rule.IsMatch(Text);

    /// <summary>"# of customers" is a label.</summary>
    public bool IsComment =>
        Text.AsSpan().TrimStart() is ['#', ..] or ['/', '/', ..] && !Text.TrimStart().StartsWith("# of ", StringComparison.Ordinal);

    /// <summary>What it says, without what a logger, R or a list puts in front and NumPy puts round a number.</summary>
    public string Message => field ??= Unwrapped(Prefix.Replace(Text.Trim(), ""));

    private static string Unwrapped(string text)
    {
        text = text.Contains('(') ? NumPyScalar.Replace(text, "$1") : text;
        return text is ['"', .. var inner, '"'] && !inner.Contains('"') ? inner : text;
    }

    private static string Tidy(string text) => string.Concat(Colour.Replace(text, "").Select(letter => letter switch
    {
        '│' or '┃' or '║' or '┆' => '|',
        >= '─' and <= '╿' => '-',
        '\u00a0' => ' ',
        _ => letter,
    }));

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex Colour { get; }

    [GeneratedRegex(@"^[-=_+*~:|#,;"" \t]+$")]
    private static partial Regex Rule { get; }

    [GeneratedRegex(@"\b(?:np|numpy)\.\w+\(([^()\[\]]*)\)")]
    private static partial Regex NumPyScalar { get; }

    [GeneratedRegex(
        @"^(\[1\] +|[-*•>] +"
            + @"|\[?(\d{4}[-/]\d\d[-/]\d\d[ T])?\d\d:\d\d:\d\d([.,]\d+)?Z?\]?[ :|-]*"
            + @"|(INFO|DEBUG|WARNING):[\w.]+:(?! )"
            + @"|([\w.]+ - |\[[\w.-]+\] )?\[?(INFO|DEBUG|NOTICE)\b *\]?( +[\w.:]+ - )?[ :|-]*){1,4}",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Prefix { get; }
}
