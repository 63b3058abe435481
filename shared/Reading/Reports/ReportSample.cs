using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>Tells a recorded report, whose numbers have names before them, from a table.</summary>
internal static partial class ReportSample
{
    public static bool IsReport(List<byte[]> content)
    {
        var lines = content.ConvertAll(line => TextFile.Decode(line));
        return IsOfPlainLines(lines) || IsOfLabels(content, lines);
    }

    /// <summary>Names must repeat, and there must be no header that makes a table of them.</summary>
    private static bool IsOfPlainLines(List<string> lines)
    {
        var seen = lines.Select(line => PlainLine.Match(line)).Where(line => line.Success).ToList();
        var isUniform = seen.TrueForAll(line => line.Groups["weight"].Success == seen[0].Groups["weight"].Success && !line.Value.Contains('='));
        var mayBeHeader = lines.TakeWhile(line => !PlainLine.IsMatch(line)).LastOrDefault() is { } above && Header.IsMatch(above);
        return seen.Count > 0
            && 2 * seen.Count > lines.Count
            && 2 * seen.DistinctBy(line => line.Groups["name"].Value).Count() <= seen.Count
            && !(isUniform && mayBeHeader);
    }

    /// <summary>More lines have a label before a number than are rows of cells.</summary>
    private static bool IsOfLabels(List<byte[]> content, List<string> lines)
    {
        var rows = lines.Count(Row.IsMatch);
        var labelled = content.Where((_, i) => !Row.IsMatch(lines[i])).Select(bytes => new ReportLine(bytes, 0))
            .Count(line => LiteralLines.Begin(line) is not null || LabelledLine.Read(line.Message).Pairs.Count > 0);

        // A long preamble may stand over a few rows, so a table that runs to the end of the sample is taken for the data.
        return labelled > rows && !(rows > 2 && Row.IsMatch(lines[^1]));
    }

    // No comma comes between the numbers, where it could be a decimal one.
    [GeneratedRegex(@"^(?<name>[\p{L}_][^\s=:,;]*)(\s+|\s*[=:,;]\s*)[-+.0-9][-+.0-9eE]*(?<weight>\s+[.0-9][-+.0-9eE]*)?$")]
    private static partial Regex PlainLine { get; }

    [GeneratedRegex(@"^(?!(metric|variable)\W)([^,;\t]+[,;\t].*|\S+ +\S+( +\S+)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Header { get; }

    // It has no label's mark, and starts with a number, has two side by side, or has one between separators.
    [GeneratedRegex(
        @"^(?!.*([={]|: +[-+$]?\.?\d))([""|\s]*[-+$]?\.?\d|.*(\d\s+|[,;|\t]\s*""?)[-+$]?\.?\d|\S+\s+[-+]?[\d.]+([eE][-+]?\d+)?$)",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Row { get; }
}
