namespace Halfwidth.Reading;

/// <summary>The shape of a table of text, as one separator would have it. The one that explains the most wins.</summary>
internal sealed class Layout
{
    private const double HeaderBonus = 1.5;
    private const int RowsOfPreamble = 20;

    private static readonly Separator[] Preferred =
        [Separator.Tab, Separator.Semicolon, Separator.Bar, Separator.Comma, Separator.Space, Separator.None];

    private readonly List<Line> rows;
    private readonly double score;

    private Layout(List<byte[]> head, Separator separator)
    {
        Separator = separator;
        var lines = head.Select((text, index) => new Line(index, text, separator))
            .Where(line => !line.IsComment && !Fields.IsRule(line.Text))
            .ToList();
        var alike = lines
            .Where(line => line.HasNumber)
            .GroupBy(line => line.Fields.Count)
            .MaxBy(group => group.Sum(line => line.Explained))
            ?.ToList()
            ?? [];
        Kinds = [.. Enumerable.Range(0, alike.Select(line => line.Width).DefaultIfEmpty().Max()).Select(column => KindOf(alike, column))];
        rows = alike.FindAll(line => !line.Kinds.Zip(Kinds).Contains((CellKind.Text, CellKind.Number)));

        DropPreambleTables(lines);
        var first = FirstRowIndex = rows.FirstOrDefault()?.Index ?? head.Count;
        var above = lines.TakeWhile(line => line.Index < first).ToList();
        var header = above.Where(FitsAsHeader).Reverse().MinBy(line => line.Kinds.Count(kind => kind == CellKind.Number))
            ?? NumberedHeader()
            ?? CommentedHeader(head, first);
        if (header is not null)
        {
            var units = FindUnits(above, ref header);
            Units = [.. (units?.Fields ?? []).Select(field => Fields.Name(field).Trim('(', ')', '[', ']', '-')).Select(unit => unit.Length > 0 ? unit : null)];

            // R leaves out the heading over the names of the rows.
            var unnamed = header.Fields.Count < Kinds.Length ? 1 : 0;
            Names = [.. Enumerable.Repeat("", unnamed), .. header.Fields.Take(header.Width).Select(field => Fields.Name(field))];
            (HeaderIndex, LastHeaderIndex) = (header.Index, (units ?? header).Index);
            HasEarlierTables = above.Count(line => line.Index < header.Index && line.Kinds.Count(kind => kind == CellKind.Number) > 1) >= RowsOfPreamble;
        }

        score = rows.Sum(line => line.Explained) * (header is null ? 1 : HeaderBonus);
    }

    public Separator Separator { get; }

    public DecimalMark? Mark { get; private set; }

    /// <summary>What most of each column is: numbers, text or nothing so far.</summary>
    public CellKind[] Kinds { get; }

    /// <summary>Empty if there is no header.</summary>
    public string[] Names { get; } = [];

    /// <summary>Among the lines, from 0; −1 if there is no header.</summary>
    public int HeaderIndex { get; } = -1;

    /// <summary>That of the row of units, if there is one under the header.</summary>
    public int LastHeaderIndex { get; } = -1;

    public int FirstRowIndex { get; }

    public string?[] Units { get; } = [];

    /// <summary>Too many rows of another shape come before it to be a preamble.</summary>
    public bool HasEarlierTables { get; }

    /// <summary>The layout that best explains these lines, or null if none is a row.</summary>
    public static Layout? Find(List<byte[]> head, Separator? separator, DecimalMark? mark)
    {
        var layouts = (separator is { } given ? [given] : Preferred.Where(one => MaySeparate(one, head, mark)))
            .Select(one => new Layout(head, one))
            .OrderByDescending(layout => Math.Round(layout.score, 6))
            .ToList();
        var best = layouts[0];
        if (separator is null && best.Separator is Separator.Comma or Separator.None or Separator.Space
            && layouts.Find(layout => layout.Separator == Separator.Comma) is { Kinds.Length: 2 } pairs
            && layouts.Find(layout => layout.Separator == Separator.None) is { } single && single.rows.Count >= pairs.rows.Count)
        {
            best = SettlePairs(best, pairs, single, mark);
        }

        best.Mark = mark ?? best.EvidentMark();
        return best.rows.Count > 0 ? best : null;
    }

    /// <summary>Whether a column's numbers have more than digits, such as a currency.</summary>
    public bool IsDecorated(int column) => rows.Exists(row => row.Decorated.ElementAtOrDefault(column) is not null);

    /// <summary>Whether a last field of this length is shorter than the file's own practice allows.</summary>
    public bool IsTooShort(int length)
    {
        const int Enough = 20;
        int[] lengths = [.. rows.SkipLast(1).Select(row => row.Fields[row.Width - 1].Length)];
        return lengths.Length >= Enough && length < lengths.Min() - (lengths.Min() == lengths.Max() ? 0 : 2);
    }

    private static bool MaySeparate(Separator separator, List<byte[]> head, DecimalMark? mark)
    {
        bool Occurs(byte letter) => head.Exists(line => line.Contains(letter));
        var isDecimalMark = separator == Separator.Comma && mark == DecimalMark.Comma && !Occurs((byte)'"');
        return separator is Separator.None or Separator.Space || (Occurs((byte)separator) && !isDecimalMark);
    }

    /// <summary>Lines such as 1,5 may be one number or two.</summary>
    private static Layout SettlePairs(Layout best, Layout pairs, Layout single, DecimalMark? mark)
    {
        if (pairs.Names.Length == 2 || (mark == DecimalMark.Point && single.Names is []))
        {
            return pairs;
        }

        // No column's number is written 05, but a fraction is.
        var hasLeadingZeros = best == pairs && pairs.rows.Exists(row => row.Fields[1] is [(byte)'0', >= (byte)'0', ..]);
        return best != pairs || mark == DecimalMark.Comma || hasLeadingZeros
            ? single
            : throw NumberReader.Ambiguity(pairs.rows[0].Text, $"on line {pairs.rows[0].Index + 1}");
    }

    private static (double? Point, double? Comma) ReadingsOf(byte[] field)
    {
        var plain = NumberReader.Readings(field);
        return plain == default && DecoratedNumber.Read(field) is { } decorated ? (decorated.Point, decorated.Comma) : plain;
    }

    private static CellKind KindOf(List<Line> lines, int column) =>
        (lines.Count(line => line.Kinds[column] == CellKind.Number), lines.Count(line => line.Kinds[column] == CellKind.Text)) switch
        {
            (0, 0) => CellKind.Empty,
            var (numbers, texts) => numbers >= texts ? CellKind.Number : CellKind.Text,
        };

    /// <summary>Drops a few rows under a header of their own, such as a model's settings, where far more follow under another.</summary>
    private void DropPreambleTables(List<Line> lines)
    {
        var headers = Kinds.Length < 2
            ? []
            : lines.FindAll(line => !line.HasNumber && FitsAsHeader(line) && !TableStart.IsProse(TextFile.Decode(line.Text)));
        while (rows is [var first, ..] && headers.Find(line => line.Index > first.Index) is { } next)
        {
            var count = rows.FindIndex(row => row.Index > next.Index);
            var names = headers.FindLast(line => line.Index < first.Index)?.Fields ?? [];
            var isSameTable = names.Exists(name => name.Length > 0 && next.Fields.Exists(other => other.AsSpan().SequenceEqual(name)));
            if (count is < 0 or >= RowsOfPreamble || isSameTable || 2 * count * count > rows.Count - count)
            {
                return;
            }

            rows.RemoveRange(0, count);
        }
    }

    /// <summary>The row of units, if there is one. It may be what was taken for the header, whose names are then in the line above.</summary>
    private Line? FindUnits(List<Line> above, ref Line header)
    {
        var at = above.IndexOf(header);
        if (at > 0 && header.IsOfUnits && FitsAsHeader(above[at - 1]) && !above[at - 1].HasNumber)
        {
            header = above[--at];
        }

        return at >= 0 && above.ElementAtOrDefault(at + 1) is { IsOfUnits: true } units && units.Fields.Count == header.Fields.Count
            ? units
            : null;
    }

    private bool FitsAsHeader(Line line)
    {
        var row = rows.FirstOrDefault();
        var namesEmptyColumns = line.Width > Kinds.Length && Separator != Separator.Space && line.Width <= row?.Fields.Count;

        // R gives the column of row names no heading.
        var lacksRowNames = line.Fields.Count == Kinds.Length - 1 && line.Text.Contains((byte)'"') && row?.Text is [(byte)'"', ..];
        var hasWidth = line.Width == Kinds.Length || namesEmptyColumns || lacksRowNames;
        return hasWidth && line.Kinds.Zip(Kinds).Contains((CellKind.Text, CellKind.Number));
    }

    /// <summary>Finds the header that pandas gives columns with no names: 0, 1, 2 and so on, over rows that are not whole numbers.</summary>
    private Line? NumberedHeader() =>
        rows is [{ Width: > 1 } first, var second, ..]
        && second.Fields.All(field => field.Length < 2 || field.AsSpan().ContainsAny(".,"u8))
        && second.Text.Contains((byte)'.')
        && first.Fields.SkipWhile(field => field is []).Index().All(field => Fields.Name(field.Item) == Format.Exact(field.Index))
            ? first
            : null;

    /// <summary>Finds a header in a comment, as NumPy writes it. One column needs one word, since a remark could pass for its name.</summary>
    private Line? CommentedHeader(List<byte[]> head, int first)
    {
        if (head.ElementAtOrDefault(first - 1) is not [(byte)'#' or (byte)'%', .. var text])
        {
            return null;
        }

        var line = new Line(first - 1, text, Separator == Separator.None ? Separator.Space : Separator);
        return FitsAsHeader(line) && !line.HasNumber ? line : null;
    }

    private DecimalMark? EvidentMark()
    {
        var readings = rows.SelectMany(row => row.Fields).Where(field => field.AsSpan().ContainsAny(".,"u8)).Take(10_000)
            .Select(ReadingsOf)
            .ToList();
        var lead = readings.Count(one => one is (not null, null)) - readings.Count(one => one is (null, not null));
        return lead switch { > 0 => DecimalMark.Point, < 0 => DecimalMark.Comma, _ => null };
    }

    private sealed class Line
    {
        public Line(int index, byte[] text, Separator separator)
        {
            (Index, Text, IsComment) = (index, text, LineReader.IsComment(text));
            Fields = IsComment ? [] : Reading.Fields.Of(TextRows.WithoutComment(text), separator);
            Decorated = [.. Fields.Select(field => NumberReader.KindOf(field) == CellKind.Text ? DecoratedNumber.Read(field) : null)];
            Kinds = [.. Fields.Select((field, i) => Decorated[i] is null ? NumberReader.KindOf(field) : CellKind.Number)];
            Width = Array.FindLastIndex(Kinds, kind => kind != CellKind.Empty) + 1;
            var words = Fields.Where((field, i) => Kinds[i] == CellKind.Text && !Dates.IsDate(field));
            Explained = 1 - words.Sum(field => field.Length) / (text.Length + 1.0);
        }

        public int Index { get; }

        public byte[] Text { get; }

        public bool IsComment { get; }

        public List<byte[]> Fields { get; }

        public CellKind[] Kinds { get; }

        public Quantity?[] Decorated { get; }

        /// <summary>Most of what it says are units.</summary>
        public bool IsOfUnits => Fields.Select(cell => Reading.Fields.Name(cell)).Where(name => name is not ("" or "-"))
            .Sum(name => Vocabulary.Unit.IsMatch(name) || name is ['(' or '[', .., ')' or ']'] ? 1 : -1) > 0;

        /// <summary>Without the empty fields at the end.</summary>
        public int Width { get; }

        /// <summary>The share of the line that is not left over as text.</summary>
        public double Explained { get; }

        public bool HasNumber => Kinds.Contains(CellKind.Number);
    }
}
