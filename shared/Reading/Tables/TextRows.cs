using System.Runtime.CompilerServices;
using System.Text;

namespace Halfwidth.Reading;

/// <summary>A table of text. A line with text where a column has numbers is not a row.</summary>
internal sealed class TextRows : Rows
{
    private const int MostGroups = 20;

    private readonly Layout layout;
    private readonly Remarks remarks;
    private readonly NumberReader numbers;
    private readonly CellKind[] kinds;
    private long linesRead;

    public TextRows(LineReader lines, Layout layout, Preamble preamble, Remarks remarks)
        : base(lines)
    {
        (this.layout, this.remarks, numbers, WarmupRows) = (layout, remarks, new(layout.Mark), preamble.WarmupRows);
        kinds = [.. layout.Kinds, .. layout.Names.Skip(layout.Kinds.Length).Select(_ => CellKind.Empty)];
        for (var i = 0; i < kinds.Length; i++)
        {
            var heading = preamble.Describe(i, layout.Names.ElementAtOrDefault(i) ?? "");
            AddColumn(heading with
            {
                Name = heading.Name.Length > 0 ? heading.Name : kinds.Length == 1 ? Recording.UsualName : $"column {i + 1}",
                LeftOutAs = kinds[i] != CellKind.Text ? heading.LeftOutAs : "text",
                IsGrouping = kinds[i] == CellKind.Text
                    && layout.DistinctValues(i) is > 1 and <= MostGroups and var groups
                    && 4 * groups < layout.RowCount,
            });
        }
    }

    public static Rows Open(TextSample sample)
    {
        var layout = Layout.Find(sample.Head, sample.Options.Layout.Separator, sample.Options.Mark);
        return new TextRows(sample.Lines, layout, new(sample.Head), sample.Options.Remarks);
    }

    public static ReadOnlySpan<byte> WithoutComment(ReadOnlySpan<byte> line) =>
        line.IndexOf(" #"u8) is >= 0 and var at && !line[at..].Contains((byte)'"') && !line[at..].StartsWith(" #N/A"u8)
        && line[..at].TrimEnd(" \t"u8) is [.., >= (byte)'0' and <= (byte)'9']
            ? line[..at]
            : line;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Read(ReadOnlySpan<byte> line)
    {
        if (linesRead++ <= layout.HeaderIndex)
        {
            return linesRead <= layout.HeaderIndex && Skip();
        }

        if (!Split(line) && (line.Length == WithoutComment(line).Length || !Split(WithoutComment(line))))
        {
            return Lines.IsUnended && line is [>= (byte)'0' and <= (byte)'9' or (byte)'-', ..] ? DropCutLine() : Skip();
        }

        var isCut = Lines.IsUnended && (Cells.Length < layout.Kinds.Length || layout.IsTooShort(Cells[layout.Kinds.Length - 1].Length));
        return !isCut || DropCutLine();
    }

    private static bool IsTotal(ReadOnlySpan<byte> label) =>
        label.Length is >= 3 and <= 8
        && Encoding.ASCII.GetString(label).TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "sum" or "mean" or "average";

    /// <summary>False if the line is not a row of this table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Split(ReadOnlySpan<byte> line)
    {
        Clear();
        var (column, hasValue) = (0, false);
        for (var fields = new Fields(line, layout.Separator); fields.Next(); column++)
        {
            var (expected, value) = (column < kinds.Length ? kinds[column] : CellKind.Number, 0.0);
            var kind = expected == CellKind.Text ? CellKind.Text : numbers.Read(fields.Text, out value);
            if (kind != CellKind.Number || column >= kinds.Length)
            {
                var isMisfit = column >= kinds.Length ? kind != CellKind.Empty : kind == CellKind.Text && expected == CellKind.Number;
                if (isMisfit || (column == 0 && (LineReader.IsComment(line) || IsTotal(fields.Text))))
                {
                    return false;
                }
            }

            hasValue |= kind is CellKind.Number or CellKind.Missing;
            if (column < kinds.Length)
            {
                Add(new(column, kind, value, fields.Start, fields.Length));
            }
        }

        // With spaces between them, there is no telling which columns a short row lacks.
        return hasValue && (column >= kinds.Length || layout.Separator != Separator.Space);
    }

    private bool DropCutLine()
    {
        remarks.Note("cut-line", $"its last line, {Words.Quote(TextFile.Decode(Lines.Line))}, seems cut short and was left out.");
        return false;
    }
}
