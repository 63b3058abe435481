namespace Halfwidth.Reading;

/// <summary>A table among the lines of a report. A row's label keeps its numbers apart from those of other rows.</summary>
internal sealed class PrintedTable
{
    private readonly TableHeader header;
    private readonly Section? section;
    private readonly bool[] isLabel;

    private PrintedTable(TableHeader header, Section? section, bool[] isLabel) =>
        (this.header, this.section, this.isLabel) = (header, section, isLabel);

    public bool IsDelimited => header.Separator != Separator.Space;

    public bool IsEvident => header.IsEvident;

    public bool StartsWithNumber => !isLabel[0] || header.Names[0].Length == 0;

    public int Width => isLabel.Length;

    /// <summary>It is the header that a program might print over lines such as <c>queue 4 0.37</c>.</summary>
    public bool IsOfWeights => header.Names is [_, var value, _] && Vocabulary.EmptyHeading.IsMatch(value) && !StartsWithNumber;

    /// <summary>The table that this header and row begin, or null unless the row has a number under a name.</summary>
    public static PrintedTable? Open(TableHeader header, ReportLine row, Section? section)
    {
        var cells = TableHeader.Cells(row.Text, header.Separator);
        if (cells.Count != header.Names.Length)
        {
            return null;
        }

        bool[] isLabel = [.. cells.Select((cell, i) => header.Names[i].Length == 0 || ValueOf(cell) is null)];
        var hasNumber = cells.Where((cell, i) => !isLabel[i] && cell is not ("" or "-" or "...")).Any();

        // Words over a line that is not mostly numbers are more likely a title than a header.
        var isRow = header.IsEvident || 2 * isLabel.Count(label => label) < cells.Count;
        return hasNumber && isRow ? new(header, section, isLabel) : null;
    }

    /// <summary>The numbers of a row, or null if the line is not a row of this table.</summary>
    /// <param name="allowsWords">A word may stand for a missing number.</param>
    public List<Entry>? Read(ReportLine line, bool allowsWords)
    {
        var cells = TableHeader.Cells(line.Text, header.Separator);
        if (cells.Count != Width || (!IsDelimited && cells[0] == "-"))
        {
            return null;
        }

        var values = cells.ConvertAll(ValueOf);
        var (numbers, words) = (0, 0);
        for (var i = 0; i < Width; i++)
        {
            if (isLabel[i])
            {
                continue;
            }

            if (values[i] is null)
            {
                // Between spaces, several words where a number should be make a sentence of the line.
                words += IsDelimited || !cells[i].Contains(' ') ? 1 : Width;
            }
            else if (cells[i].Length > 0)
            {
                numbers++;
            }
        }

        var mostWords = IsDelimited ? numbers : numbers / 2;
        if (numbers == 0 || words > (allowsWords ? mostWords : 0))
        {
            return null;
        }

        var (entries, rowLabel) = (new List<Entry>(), LabelOf(cells));
        for (var i = 0; i < Width; i++)
        {
            if (isLabel[i] || header.Names[i] == "...")
            {
                continue;
            }

            var quantity = values[i] ?? Quantity.Of(double.NaN);
            var isNamedByRow = rowLabel.Length > 0 && Vocabulary.EmptyHeading.IsMatch(header.Names[i]);
            quantity = quantity with { Unit = quantity.Unit ?? header.Units.ElementAtOrDefault(i) ?? UnitOf(cells) };
            entries.Add(new(isNamedByRow ? rowLabel : header.Names[i], quantity, EntryForm.Labelled, line)
            {
                Section = isNamedByRow || rowLabel.Length == 0 ? section : new(rowLabel, SectionKind.Strong, section),
            });
        }

        return entries;
    }

    /// <summary>A cell's number, or null for text. Dots for rows left out are missing values, since the rest are no fair sample.</summary>
    private static Quantity? ValueOf(string cell) => cell switch
    {
        "" or "-" or "..." => Quantity.Of(double.NaN),
        "True" or "true" or "TRUE" => Quantity.Of(1),
        "False" or "false" or "FALSE" => Quantity.Of(0),
        _ => Quantity.Whole(cell.TrimEnd('.')),
    };

    private static bool IsUnitColumn(string name) => name.ToLowerInvariant() is "unit" or "units";

    private string? UnitOf(List<string> cells) =>
        Array.FindIndex(header.Names, IsUnitColumn) is >= 0 and var column && cells[column].Length > 0 ? cells[column] : null;

    /// <summary>The first text that names the row. A row's number, an entity's id and a date only count the rows of a series.</summary>
    private string LabelOf(List<string> cells)
    {
        List<string> labels = [];
        for (var i = 0; i < Width; i++)
        {
            var (name, cell) = (header.Names[i], cells[i]);
            var countsRows = cell.All(letter => char.IsAsciiDigit(letter) || letter is ':' or '[' or ']' or ',' or '-' or '/' or ' ' or 'T')
                || cell == ".." || Vocabulary.CounterLabel.IsMatch(name);
            if (isLabel[i] && !countsRows && !IsUnitColumn(name) && (labels is [] || Vocabulary.GroupLabel.IsMatch(name)))
            {
                labels.Add(cell);
            }
        }

        return string.Join(" / ", labels);
    }
}
