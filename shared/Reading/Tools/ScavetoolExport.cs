using System.Text;

namespace Halfwidth.Reading;

/// <summary>
/// Turns the CSV that OMNeT++'s scavetool exports back into the lines of a result file. One cell holds all the times of a
/// vector and the next all its values, and its attributes come after it, so long cells wait in temporary files.
/// </summary>
internal sealed class ScavetoolExport : IDisposable
{
    private const int LongestCell = 4096;
    private const int MostRuns = 200_000;

    private readonly BufferedStream source;
    private readonly byte separator;
    private readonly SpillBuffer times = new();
    private readonly SpillBuffer values = new();
    private readonly Dictionary<string, string> runAttributes = [];
    private string[] names = [];
    private string? run;
    private bool hasVector;
    private bool hasEnded;

    private ScavetoolExport(Stream source, byte separator) => (this.source, this.separator) = (new(source, 1 << 16), separator);

    public static Rows? Open(ByteSample sample)
    {
        var header = Encoding.UTF8.GetString(sample.Text[..Math.Min(sample.Text.Length, 100)]).Replace("\"", "");
        var separator = header.ElementAtOrDefault("run".Length);
        if (separator is not (',' or ';' or '\t') || !header.Replace(separator, ',').StartsWith("run,type,module,name,attrname,", StringComparison.Ordinal))
        {
            return null;
        }

        return new OmnetRows(new(new ChunkStream(new ScavetoolExport(sample.Whole, (byte)separator).Lines(), Stream.Null)));
    }

    public void Dispose()
    {
        source.Dispose();
        times.Dispose();
        values.Dispose();
    }

    private static string Quoted(string text) => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";

    private static string? NextWord(Stream cell)
    {
        var word = new StringBuilder();
        for (var letter = cell.ReadByte(); letter >= 0 && (letter > ' ' || word.Length == 0); letter = cell.ReadByte())
        {
            word.Append((char)letter, letter > ' ' && word.Length < LongestCell ? 1 : 0);
        }

        return word.Length > 0 ? word.ToString() : null;
    }

    private IEnumerable<byte[]> Lines()
    {
        using (this)
        {
            names = [.. ReadCells(null)];
            for (var runName = ReadCell(null, out var more); more || runName.Length > 0 || !hasEnded; runName = ReadCell(null, out more))
            {
                var type = more ? ReadCell(null, out more) : "";
                foreach (var entry in type is "attr" or "" ? [] : Entries())
                {
                    yield return entry;
                }

                var record = names.Skip(2).Zip(more ? ReadCells(2) : []).DistinctBy(cell => cell.First).ToDictionary();
                yield return Encoding.UTF8.GetBytes(Translate(runName, type, record));
            }

            foreach (var entry in Entries())
            {
                yield return entry;
            }
        }
    }

    private string Translate(string runName, string type, Dictionary<string, string> record)
    {
        string Cell(string name) => Quoted(record.GetValueOrDefault(name, ""));
        var attribute = $"attr {Cell("attrname")} {Cell("attrvalue")}\n";
        if (type == "runattr" && record.GetValueOrDefault("attrname") is "configname" or "iterationvars" && runAttributes.Count < MostRuns)
        {
            runAttributes[runName] = runAttributes.GetValueOrDefault(runName, "") is { Length: < LongestCell } known
                ? known + attribute
                : attribute;
        }

        var item = $"{Cell("module")} {Cell("name")}";
        hasVector |= type == "vector" && record.GetValueOrDefault("vecvalue") is [_, ..] && record.GetValueOrDefault("vectime") is [_, ..];
        var lines = type switch
        {
            "attr" => attribute,
            "vector" => $"vector 0 {item} TV\n",
            "scalar" => $"scalar {item} {Cell("value")}\n",
            "statistic" or "histogram" => $"statistic {item}\nfield mean {Cell("mean")}\n",
            "param" => "par\n",
            _ => null,
        };
        var start = lines is null || runName == run ? "" : $"run {Quoted(run = runName)}\n{runAttributes.GetValueOrDefault(runName)}";
        return start + lines;
    }

    private IEnumerable<byte[]> Entries()
    {
        if (!hasVector)
        {
            yield break;
        }

        var (timeCell, valueCell) = (times.Rewound(), values.Rewound());
        while (NextWord(timeCell) is { } time && NextWord(valueCell) is { } value)
        {
            yield return Encoding.Latin1.GetBytes($"0 {time} {value}\n");
        }

        hasVector = false;
    }

    /// <summary>The rest of a record.</summary>
    /// <param name="column">That of its next cell, or null in the header.</param>
    private List<string> ReadCells(int? column)
    {
        List<string> cells = [];
        for (var more = true; more; column++)
        {
            var name = column is { } index ? names.ElementAtOrDefault(index) : null;
            var cell = ReadCell(name == "vectime" ? times : name == "vecvalue" ? values : null, out more);
            cells.AddRange(cells.Count < Limits.Metrics ? [cell] : []);
        }

        return cells;
    }

    /// <param name="whole">Is filled afresh with all of the cell, unless that is empty.</param>
    /// <param name="more">Another cell of the record follows.</param>
    /// <returns>The start of the cell.</returns>
    private string ReadCell(SpillBuffer? whole, out bool more)
    {
        var (start, isQuoted, previous) = (new List<byte>(), false, 0);
        int letter;
        for (; (letter = source.ReadByte()) >= 0 && (isQuoted || (letter != separator && letter is not ('\n' or '\r'))); previous = letter)
        {
            isQuoted ^= letter == '"';
            if (letter == '"' && !(isQuoted && previous == '"'))
            {
                continue;
            }

            if (start.Count == 0)
            {
                whole?.Clear();
            }

            whole?.Write([(byte)letter]);
            if (start.Count < LongestCell)
            {
                start.Add((byte)letter);
            }
        }

        (more, hasEnded) = (letter == separator, letter < 0);
        return TextFile.Decode([.. start]);
    }
}
