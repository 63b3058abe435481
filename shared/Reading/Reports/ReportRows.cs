using System.Runtime.CompilerServices;
using System.Text;

namespace Halfwidth.Reading;

internal interface ISeriesSink
{
    /// <summary>False if it would have the line as a row instead.</summary>
    /// <param name="column">−1 if the name is not that of a known series.</param>
    bool TryRecord(int column, in Observation observation, bool isWeighted);
}

/// <summary>What programs print: lines such as <c>wait 3.2</c>, labels in words, pairs, structures and tables, in any mixture.</summary>
internal sealed class ReportRows : LineRows
{
    private const int EnoughToTellABanner = 100;

    private readonly ReadingOptions options;
    private readonly LineParser plain;
    private readonly ReportParser parser;
    private readonly EntrySorter sorter;
    private readonly Dictionary<string, int> columns = [];
    private readonly DirectColumns direct = new();
    private DecimalMark? mark;
    private ReportLine? released;
    private Entry? previous;
    private long entries;
    private long lastNumberLine;
    private long lastSkippedLine;
    private bool hasEnded;

    public ReportRows(LineReader lines, ReadingOptions options)
        : base(lines)
    {
        (this.options, mark, plain) = (options, options.Mark, new(options.Mark));
        sorter = new(options, Skip);
        parser = new(options, plain, Hold, Skip);
    }

    public override long LineNumber => released?.Number ?? Lines.Number;

    public override long Withheld => entries;

    protected override bool HasCurves => options.Origin != Origin.Recording;

    /// <summary>A recorded file is a report if most of its numbers have names before them, and no header makes a table of those.</summary>
    public static Rows? Open(TextSample sample)
    {
        var options = sample.Options;
        var isReport = options.Origin != Origin.Recording || (options.Layout.Separator is null && ReportSample.IsReport(sample.Content));
        return isReport ? new ReportRows(sample.Lines, options) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Next()
    {
        Clear();
        while (sorter.Ready.Count == 0)
        {
            if (Lines.Next())
            {
                if (Read(Lines.Line))
                {
                    return true;
                }
            }
            else if (!End())
            {
                return false;
            }
        }

        Release();
        return true;
    }

    /// <summary>
    /// Gives the sink the lines of known series that have already arrived, up to the first line of any other kind.
    /// Making no row of each saves a third of the time that a line takes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadSeries<TSink>(TSink sink, long most)
        where TSink : struct, ISeriesSink
    {
        var unread = parser.IsIdle && sorter.Ready.Count == 0 ? Lines.Unread : default;
        var (rest, lines) = (unread.Length, 0);
        for (; lines < most && unread.IndexOfAny((byte)'\n', (byte)'\r') is > 0 and var length; lines++)
        {
            var kind = plain.Parse(unread[..length], out var observation);
            if (kind > LineKind.Weighted || !sink.TryRecord(direct.Find(observation.Name), observation, kind == LineKind.Weighted))
            {
                break;
            }

            unread = unread[(length + (unread[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1))..];
        }

        Lines.Pass(rest - unread.Length, lines);
        lastNumberLine = lines > 0 ? Lines.Number : lastNumberLine;
    }

    public override ReadOnlySpan<byte> TextOf(in Cell cell) =>
        double.IsFinite(cell.Value) ? Encoding.UTF8.GetBytes(Format.Exact(cell.Value))
        : released is null ? Lines.Line
        : Encoding.UTF8.GetBytes(released.Text);

    /// <summary>A line of a known series is a row at once. Any other goes the long way, and may become rows later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected override bool Read(ReadOnlySpan<byte> line)
    {
        if (parser.IsIdle && plain.Parse(line, out var observation) is <= LineKind.Weighted and var kind
            && direct.Find(observation.Name) is >= 0 and var column && !Lines.IsUnended)
        {
            (released, lastNumberLine, Moment) = (null, Lines.Number, null);
            Weight = kind == LineKind.Weighted ? observation.Weight : null;
            Add(new(column, double.IsFinite(observation.Value) ? CellKind.Number : CellKind.Missing, observation.Value, 0, 1));
            return true;
        }

        ReadSlowly(line);
        return false;
    }

    private void ReadSlowly(ReadOnlySpan<byte> bytes)
    {
        var line = new ReportLine(bytes, Lines.Number);
        parser.Read(line);
        if (Lines.Number - lastNumberLine > Limits.ChatterLines)
        {
            throw new RequestException(
                $"{Format.Count(Limits.ChatterLines)} lines in a row hold no number that could be read, such as {Format.Quote(line.Text)}. "
                    + "Print lines like \"wait 3.2\", or give a --pattern.");
        }
    }

    private bool End()
    {
        if (hasEnded)
        {
            return false;
        }

        parser.End();
        sorter.End();
        return hasEnded = true;
    }

    private void Hold(List<Entry> found)
    {
        if (IsCutShort(found[^1]))
        {
            Skip(found[^1].Line);
            return;
        }

        mark ??= found.Select(entry => entry.Quantity.Mark).FirstOrDefault(proved => proved is not null);
        (previous, lastNumberLine, entries) = (found[^1], Lines.Number, entries + found.Count);
        sorter.Add(found);
    }

    /// <summary>A last line with no end may be a number cut short. It is dropped only from a series, which can spare it.</summary>
    private bool IsCutShort(Entry last)
    {
        if (!options.IsLive || hasEnded || !Lines.IsUnended || last.Line.Number != Lines.Number || !char.IsAsciiDigit(last.Line.Text[^1]))
        {
            return false;
        }

        var follows = previous?.Label == last.Label && previous.Section?.Text == last.Section?.Text && last.Form == EntryForm.Plain;
        return options.Request.Take is null or Take.Auto or Take.Mean && (follows || sorter.CountOf(last.Label) > Limits.ShortSeries);
    }

    private void Skip(ReportLine line)
    {
        if (line.Number == lastSkippedLine)
        {
            return;
        }

        // In a file, comments are expected.
        lastSkippedLine = line.Number;
        if (options.Origin == Origin.Recording)
        {
            Skip(line.Number, Encoding.UTF8.GetBytes(line.Text));
        }
        else
        {
            Skipped.Add(line.Number, line.Text);
        }
    }

    /// <summary>Makes a row of the entries of the next line that is ready.</summary>
    private void Release()
    {
        (released, Moment) = (sorter.Ready.Peek().Entry.Line, sorter.Ready.Peek().Entry.Section?.Moment);
        while (sorter.Ready.TryPeek(out var next) && next.Entry.Line == released)
        {
            var (entry, name) = sorter.Ready.Dequeue();
            var column = ColumnOf(entry, name);
            var value = ValueOf(entry, column);
            Weight = entry.Weight;
            Add(new(column, double.IsFinite(value) ? CellKind.Number : CellKind.Missing, value, 0, 1));
        }
    }

    private int ColumnOf(Entry entry, string name)
    {
        var (unit, isPlain) = (entry.Quantity.Unit, entry.Form is EntryForm.Plain or EntryForm.Matched);
        if (!columns.TryGetValue(name, out var column))
        {
            column = columns[name] = AddColumn(new(name) { Unit = unit, IsPlain = isPlain, LeftOutAs = WhyLeftOut(entry, name) });
            if (isPlain && sorter.IsDirect(name) && !hasEnded && (columns.Count <= Limits.Metrics || TimedName.Read(name) is null))
            {
                direct.Add(name, column);
            }
        }

        var heading = Headings[column];
        if (heading.Unit is not null && unit is not null && !Units.AreSame(heading.Unit, unit) && heading.Doubt is null)
        {
            Headings[column] = heading with { Doubt = Units.Differ(heading.Unit, unit) };
        }
        else if (heading.LeftOutAs == Heading.NeverANumber && !entry.Quantity.IsWord)
        {
            Headings[column] = heading with { LeftOutAs = null };
        }

        return column;
    }

    private string? WhyLeftOut(Entry entry, string name) =>
        entry.Quantity.IsWord && sorter.Rare.Contains(name) && entry.Form != EntryForm.Matched ? Heading.NeverANumber
        : options.Origin != Origin.Recording && Vocabulary.Seed.IsMatch(entry.Label) ? "the seed"
        : entry.Form == EntryForm.Labelled && Vocabulary.ComputerTime.IsMatch(entry.Label) ? "the computer's time"
        : options.Origin == Origin.Recording && entries >= EnoughToTellABanner && sorter.Rare.Contains(name) ? "rare, as in a banner"
        : null;

    private double ValueOf(Entry entry, int column)
    {
        var quantity = entry.Quantity;
        if (!quantity.IsAmbiguous)
        {
            return quantity.Value;
        }

        // A stream's plain lines are refused even so, since what proves the mark may come at any time or never.
        if (mark is not null && quantity != Entry.Unreadable && !(options.Origin == Origin.Stream && entry.Form == EntryForm.Plain))
        {
            return (mark == DecimalMark.Comma ? quantity.Comma : quantity.Point)!.Value;
        }

        var doubt = $"the comma in {Format.Quote(entry.Line.Text.Trim())} is ambiguous: it may be a decimal comma, a thousands separator "
            + "or come before a weight. Print numbers with a decimal point and no commas, or give --decimal-mark comma or point.";
        Headings[column] = Headings[column] with { Doubt = doubt };
        return double.NaN;
    }
}
