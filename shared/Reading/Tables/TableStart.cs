using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>The columns of one table of a file, as its header names them and its first rows show them to be.</summary>
/// <param name="Names">Empty where a column has none.</param>
/// <param name="Kinds">Numbers, text, or empty if that is not known.</param>
internal sealed partial record TableStart(Separator Separator, string[] Names, CellKind[] Kinds, bool[] AreDecorated, string?[] Units)
{
    public static TableStart Of(Layout layout)
    {
        CellKind[] kinds = [.. layout.Kinds, .. layout.Names.Skip(layout.Kinds.Length).Select(_ => CellKind.Empty)];
        return new(layout.Separator, layout.Names, kinds, [.. kinds.Select((_, i) => layout.IsDecorated(i))], layout.Units);
    }

    /// <summary>The table that begins with a row, if the lines of words above it end in a header that fits.</summary>
    /// <param name="isKnown">Whether an earlier table has a column of this name.</param>
    /// <param name="used">How many of the lines belong to the header.</param>
    public static TableStart? Under(List<string> above, ReadOnlySpan<byte> row, Func<string, bool> isKnown, out int used)
    {
        if (TableHeader.Fit(above, TextFile.Decode(row), out used) is not { } header || (IsProse(above[^used]) && !header.Names.Any(isKnown)))
        {
            return null;
        }

        // A frame of bars makes an empty field at each end.
        var fields = Fields.Of(row, header.Separator);
        var isFramed = header.Separator == Separator.Bar && fields.Count == header.Names.Length + 2;
        string[] names = isFramed ? ["", .. header.Names, ""] : header.Names;
        bool[] areDecorated = [.. fields.Select(field => NumberReader.KindOf(field) == CellKind.Text && DecoratedNumber.Read(field) is not null)];
        CellKind[] kinds = [.. fields.Select((field, i) => areDecorated[i] ? CellKind.Number : NumberReader.KindOf(field))];
        var isRow = fields.Count == names.Length && kinds.Contains(CellKind.Number)
            && (header.IsEvident || 2 * kinds.Count(kind => kind == CellKind.Text) < kinds.Length);
        for (var i = 0; isRow && i < kinds.Length; i++)
        {
            kinds[i] = kinds[i] == CellKind.Number || (kinds[i] == CellKind.Text && !isKnown(names[i])) ? kinds[i] : CellKind.Empty;
        }

        return isRow ? new(header.Separator, names, kinds, areDecorated, isFramed ? [null, .. header.Units] : header.Units) : null;
    }

    public static bool IsProse(string line) => Vocabulary.Prose.IsMatch(line) || LogLine.IsMatch(line);

    [GeneratedRegex(@"^\W*(warn|info|debug|note|notice|trace|fatal)\b", RegexOptions.IgnoreCase)]
    private static partial Regex LogLine { get; }
}
