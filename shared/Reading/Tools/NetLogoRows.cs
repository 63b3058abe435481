namespace Halfwidth.Reading;

/// <summary>
/// The spreadsheet and lists that NetLogo's BehaviorSpace exports, given as the rows of its table export, which is ordinary
/// CSV. The spreadsheet sets its runs side by side under their settings; the lists have a row for each reporter and step.
/// </summary>
internal sealed class NetLogoRows : RecordRows
{
    private const string RunNumber = "[run number]";
    private const string Reporter = "[reporter]";

    private readonly LineReader lines;
    private readonly Separator separator;
    private readonly List<List<string>> settings = [];
    private List<string> runs = [];
    private List<string>? header;
    private List<string> cells = [];
    private int next;

    private NetLogoRows(LineReader lines, Separator separator, DecimalMark? mark)
        : base(new(mark)) => (this.lines, this.separator) = (lines, separator);

    public override long LineNumber => lines.Number;

    public static Rows? Open(TextSample sample)
    {
        foreach (var separator in (ReadOnlySpan<Separator>)[Separator.Comma, Separator.Semicolon, Separator.Tab])
        {
            if (sample.Content.Take(10).Any(line => Split(line, separator) is [RunNumber, [>= '0' and <= '9', ..], ..] or [Reporter, RunNumber, ..]))
            {
                return new NetLogoRows(sample.Lines, separator, sample.Options.Mark);
            }
        }

        return null;
    }

    public override void Dispose() => lines.Dispose();

    protected override bool ReadRecord()
    {
        while (!ReadRun())
        {
            if (!lines.Next())
            {
                return false;
            }

            (cells, next) = (Split(lines.Line, separator), 1);
            if (header is null)
            {
                ReadPreamble();
            }
            else if (runs is [] && cells is [[_, ..], _, ..])
            {
                return ReadList();
            }
        }

        return true;
    }

    private static List<string> Split(ReadOnlySpan<byte> line, Separator separator) =>
        Fields.Of(line, separator).ConvertAll(field => Fields.Name(field));

    private void ReadPreamble()
    {
        if (cells is ["[all run data]" or "[final value]" or "[initial & final values]", ..] or [Reporter, RunNumber, ..])
        {
            header = cells;
        }
        else if (cells is [RunNumber, ..])
        {
            runs = cells;
        }
        else if (runs is not [] && cells is [[not '[', ..], ..] && settings.Count < Limits.Metrics)
        {
            settings.Add(cells);
        }

        cells = [];
    }

    /// <summary>Gives the next run's part of a spreadsheet's line. A run that has ended has only empty cells.</summary>
    private bool ReadRun()
    {
        var width = Math.Min(cells.Count, Math.Min(runs.Count, header?.Count ?? 0));
        while (next < width)
        {
            var first = next;
            while (next < width && runs[next] == runs[first])
            {
                next++;
            }

            if (cells[first..next].TrueForAll(cell => cell.Length == 0))
            {
                continue;
            }

            AddField(ColumnOf(RunNumber), runs[first]);
            var names = header![first..next];
            settings.FindAll(setting => !names.Contains(setting[0]))
                .ForEach(setting => AddField(ColumnOf(setting[0]), setting.ElementAtOrDefault(first)));
            for (var i = first; i < next; i++)
            {
                AddField(ColumnOf(header[i]), cells[i]);
            }

            return true;
        }

        return false;
    }

    /// <summary>Each place in a reporter's list is a metric of its own, such as <c>counts[0]</c>.</summary>
    private bool ReadList()
    {
        for (var i = 1; i < Math.Min(cells.Count, header!.Count); i++)
        {
            var isItem = header[i] is ['[', >= '0' and <= '9', ..];
            if (!isItem || cells[i].Length > 0)
            {
                AddField(ColumnOf(isItem ? cells[0] + header[i] : header[i]), cells[i]);
            }
        }

        return true;
    }
}
