using System.Runtime.CompilerServices;
using System.Text;

namespace Halfwidth.Reading;

/// <summary>Tables of text, among titles and log lines. A new header starts a new table, whose columns are matched by name.</summary>
internal sealed class TextRows : LineRows
{
    private const int MostHeaderLines = 3;

    private readonly Layout layout;
    private readonly FileWarnings remarks;
    private readonly NumberReader numbers;
    private readonly Table first;
    private readonly Dictionary<int, DecoratedColumn> decorated = [];

    // The latest lines with no number, which the next may show to be a header.
    private readonly List<(long Number, byte[] Text)> words = [];
    private Table? table;
    private long linesRead;
    private long lastOtherLine;
    private long lastRowLine;

    private TextRows(LineReader lines, Layout layout, Preamble preamble, FileWarnings remarks)
        : base(lines)
    {
        (this.layout, this.remarks, numbers, WarmupRows) = (layout, remarks, new(layout.Mark), preamble.WarmupRows);
        var start = TableStart.Of(layout);
        first = Begin(start, i => AddColumn(Describe(preamble.Describe(i, start.Names.ElementAtOrDefault(i) ?? ""), start, i)));
    }

    private enum Fit
    {
        None,
        Row,

        /// <summary>It has the right cells, but some have a word where a number should be.</summary>
        RowWithWords,
    }

    public static Rows? Open(TextSample sample) => Layout.Find(sample.Head, sample.Options.Layout.Separator, sample.Options.Mark) is { } layout
        ? new TextRows(sample.Lines, layout, new(sample.Head), sample.Options.Remarks)
        : null;

    public static ReadOnlySpan<byte> WithoutComment(ReadOnlySpan<byte> line) =>
        line.IndexOf(" #"u8) is >= 0 and var at && !line[at..].Contains((byte)'"') && !line[at..].StartsWith(" #N/A"u8)
        && line[..at].TrimEnd(" \t"u8) is [.., >= (byte)'0' and <= (byte)'9']
            ? line[..at]
            : line;

    public override bool Next()
    {
        if (base.Next())
        {
            return true;
        }

        PassWords(0);
        foreach (var (column, reader) in decorated)
        {
            Headings[column] = Headings[column] with { Unit = reader.Unit ?? Headings[column].Unit, Doubt = reader.Doubt };
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Read(ReadOnlySpan<byte> line)
    {
        if (linesRead++ > layout.FirstRowIndex && words.Count == 0 && !Lines.IsUnended && (SplitPlain(line) || Split(line) == Fit.Row))
        {
            lastRowLine = linesRead;
            return true;
        }

        return ReadUnusual(line, linesRead - 1);
    }

    private static Heading Describe(Heading heading, TableStart start, int column) => heading with
    {
        Name = heading.Name.Length > 0 ? heading.Name : start.Kinds.Length == 1 ? Recording.UsualName : $"column {column + 1}",
        LeftOutAs = start.Kinds[column] != CellKind.Text ? heading.LeftOutAs : "text",
        Unit = start.Units.ElementAtOrDefault(column),
    };

    private static bool IsTotal(ReadOnlySpan<byte> label) =>
        label.Length is >= 3 and <= 8
        && Encoding.ASCII.GetString(label).TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "sum" or "mean" or "average";

    private Table Begin(TableStart start, Func<int, int> columnOf)
    {
        int[] columns = [.. start.Kinds.Select((_, i) => columnOf(i))];
        foreach (var column in columns.Where((_, i) => start.AreDecorated[i]))
        {
            decorated.TryAdd(column, new(numbers));
        }

        var readers = Array.ConvertAll(columns, decorated.GetValueOrDefault);
        var isPlain = layout.Mark != DecimalMark.Comma && !start.Kinds.Contains(CellKind.Text)
            && Array.TrueForAll(readers, reader => reader is null);
        return new(start.Separator, start.Kinds, columns, readers, isPlain);
    }

    /// <param name="index">Of the line, from 0.</param>
    private bool ReadUnusual(ReadOnlySpan<byte> line, long index)
    {
        var leadIn = layout.HeaderIndex >= 0 ? layout.LastHeaderIndex : layout.FirstRowIndex - 1;
        if (index >= layout.HeaderIndex && index <= leadIn && layout.HeaderIndex >= 0)
        {
            PassWords(0);
            (table, lastRowLine) = (first, linesRead);
            return false;
        }

        table = index == leadIn + 1 ? first : table;
        if (index <= leadIn && !layout.HasEarlierTables)
        {
            return Skip();
        }

        if (Fields.IsRule(line))
        {
            return false;
        }

        var isUnderHeader = words.Count > 0 && StartTable(line);
        var fit = Split(line);
        fit = fit == Fit.Row || line.Length == WithoutComment(line).Length ? fit : Split(WithoutComment(line));
        if (fit == Fit.None || (fit == Fit.RowWithWords && !isUnderHeader && !IsAmongRows()))
        {
            return Lines.IsUnended && line is [>= (byte)'0' and <= (byte)'9' or (byte)'-', ..] ? DropCutLine() : AddWords(line);
        }

        PassWords(0);
        lastRowLine = linesRead;
        var width = ReferenceEquals(table, first) ? layout.Kinds.Length : table!.Kinds.Length;
        var isCut = Lines.IsUnended
            && (Cells.Length < width || (ReferenceEquals(table, first) && layout.IsTooShort(Cells[width - 1].Length)));
        return !isCut || DropCutLine();
    }

    /// <summary>A line such as <c>timeout,150</c> is a row where rows stand round it. After the last, it is more likely a footer.</summary>
    private bool IsAmongRows() => lastRowLine > lastOtherLine && (Cells[0].Kind == CellKind.Number || Lines.HasLaterLineOfDigits);

    private bool StartTable(ReadOnlySpan<byte> row)
    {
        bool IsKnown(string name) => name.Length > 0 && Headings.Exists(heading => heading.LeftOutAs is null && IsSame(heading, name));
        var above = words.ConvertAll(line => TextFile.Decode(line.Text));

        // One word over one number is a header only where a gap sets it off.
        if (TableStart.Under(above, row, IsKnown, out var used) is not { } start
            || (start.Kinds.Length == 1 && (layout.Kinds.Length > 1 || !IsKnown(start.Names[0])) && !IsSetOff(words[^used].Number)))
        {
            return false;
        }

        HashSet<int> taken = [];
        table = Begin(start, i =>
        {
            var heading = Describe(new(start.Names[i]), start, i);
            var known = Enumerable.Range(0, Headings.Count)
                .FirstOrDefault(other => IsSame(Headings[other], heading.Name) && !taken.Contains(other), -1);
            var column = known >= 0 ? known : AddColumn(heading);
            taken.Add(column);
            return column;
        });
        PassWords(used);
        return true;

        static bool IsSame(Heading heading, string name) => heading.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private bool IsSetOff(long line) => layout.Kinds.Length == 1 && line > lastRowLine + 1 && words.Count == 1;

    /// <summary>Splits a line of bare numbers with one separator between each. Most lines are such, and need no search for fields.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SplitPlain(ReadOnlySpan<byte> line)
    {
        if (table is not { IsPlain: true } plain)
        {
            return false;
        }

        var start = 0;
        foreach (var column in plain.Columns)
        {
            var value = 0.0;
            var length = start < line.Length ? NumberScanner.Scan(line[start..], out value) : 0;
            var end = start + length;
            if (length == 0 || (end < line.Length && line[end] != (byte)plain.Separator))
            {
                return false;
            }

            Add(new(column, CellKind.Number, value, start, length));
            start = end + 1;
        }

        return start > line.Length;
    }

    /// <summary>Splits a line into the cells of the current table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Fit Split(ReadOnlySpan<byte> line)
    {
        Clear();
        if (table is null)
        {
            return Fit.None;
        }

        var (separator, kinds, columns, readers) = (table.Separator, table.Kinds, table.Columns, table.Readers);
        var (column, values, misfits) = (0, 0, 0);
        for (var fields = new Fields(line, separator); fields.Next(); column++)
        {
            if (column >= kinds.Length)
            {
                // Some programs end every row with a separator.
                if (fields.Length > 0)
                {
                    return Fit.None;
                }

                continue;
            }

            var (expected, value) = (kinds[column], 0.0);
            var kind = expected == CellKind.Text ? CellKind.Text
                : readers[column] is { } reader ? reader.Read(fields.Text, out value)
                : numbers.Read(fields.Text, out value);
            if (kind != CellKind.Number && column == 0 && (LineReader.IsComment(line) || IsTotal(fields.Text)))
            {
                return Fit.None;
            }

            values += kind is CellKind.Number or CellKind.Missing ? 1 : 0;
            misfits += kind == CellKind.Text && expected == CellKind.Number ? 1 : 0;
            Add(new(columns[column], kind, value, fields.Start, fields.Length));
        }

        // With spaces between them, there is no telling which columns a short row lacks.
        var isWhole = column >= kinds.Length;
        if (misfits > 0)
        {
            return isWhole && MayBeRow(values, misfits) ? Fit.RowWithWords : Fit.None;
        }

        return values > 0 && (isWhole || separator != Separator.Space) ? Fit.Row : Fit.None;
    }

    private bool MayBeRow(int values, int misfits)
    {
        if (values > 0)
        {
            return table!.Separator != Separator.Space || misfits <= values;
        }

        // With no number at all, it must say one word throughout, and not be a header that is repeated or set off.
        var text = TextOf(Cells[0]);
        foreach (var cell in Cells)
        {
            if (!TextOf(cell).SequenceEqual(text))
            {
                return false;
            }
        }

        return !text.Contains((byte)' ') && linesRead == lastRowLine + 1 && Fields.Name(text) != Headings[Cells[0].Column].Name;
    }

    private bool AddWords(ReadOnlySpan<byte> line)
    {
        lastOtherLine = LineReader.IsComment(line) ? lastOtherLine : linesRead;
        if (words.Count == MostHeaderLines)
        {
            Skip(words[0].Number, words[0].Text);
            words.RemoveAt(0);
        }

        words.Add((Lines.Number, line.ToArray()));
        return false;
    }

    /// <summary>Lets go of the waiting lines, which are skipped unless they belong to a header.</summary>
    private void PassWords(int headerLines)
    {
        foreach (var (number, text) in words.SkipLast(headerLines))
        {
            Skip(number, text);
        }

        words.Clear();
    }

    private bool DropCutLine()
    {
        remarks.Note("cut-line", $"its last line, {Format.Quote(TextFile.Decode(Lines.Line))}, seems cut short and was left out.");
        return false;
    }

    /// <param name="Columns">The file's column for each of the table's.</param>
    /// <param name="IsPlain">Every column holds numbers with a decimal point and no unit.</param>
    private sealed record Table(Separator Separator, CellKind[] Kinds, int[] Columns, DecoratedColumn?[] Readers, bool IsPlain);
}
