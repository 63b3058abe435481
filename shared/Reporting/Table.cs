using System.Text;

namespace Halfwidth.Reporting;

/// <summary>Rows of text under a header, the same for a terminal, a page or a document.</summary>
internal sealed record Table(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    public static Table Of<T>(string[] header, IEnumerable<T> items, Func<T, string[]> row) => new(header, [.. items.Select(row)]);

    public string ToMarkdown() =>
        string.Concat(Rows.Prepend([.. Header.Select(_ => "---")]).Prepend(Header).Select(row => $"| {string.Join(" | ", row)} |\n"));

    public string ToText()
    {
        var lines = Rows.Prepend(Header).ToArray();
        var widths = new int[Header.Count];
        foreach (var line in lines)
        {
            for (var i = 0; i < widths.Length; i++)
            {
                widths[i] = Math.Max(widths[i], line[i].Length);
            }
        }

        var text = new StringBuilder();
        foreach (var line in lines)
        {
            text.Append(string.Join("  ", line.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd()).Append('\n');
        }

        return text.ToString();
    }
}
