using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

internal static class CsvText
{
    public static string Row(IEnumerable<object?> cells) => string.Join(',', cells.Select(Cell)) + "\n";

    private static string Cell(object? value)
    {
        if (value is not string text)
        {
            return value is null ? "" : Format.Exact(value);
        }

        // A spreadsheet would take such text for a formula.
        text = Format.Printable(text);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
