using Halfwidth.Contracts;
using Halfwidth.Reading;

namespace Halfwidth;

/// <summary>Sets the lines of some output beside what the reader makes of each.</summary>
internal static class ReadLines
{
    private const int LinesAtEachEnd = 40;
    private const int MostValuesInLine = 300;
    private const int LongestText = 400;

    /// <param name="showsEnd">The output is whole, so its last lines are worth showing as well as its first.</param>
    public static List<TrialLine> Of(string? file, byte[] bytes, ReadingOptions options, bool showsEnd)
    {
        var texts = Texts(bytes, options.IsLive, showsEnd);
        var values = texts.ToDictionary(line => line.Number, _ => new List<(int Column, double Value, double? Weight)>());
        List<Heading> headings = [];
        try
        {
            using var rows = Formats.Open(new MemoryStream(bytes), options);
            headings = rows.Headings;
            while (rows.Next())
            {
                foreach (var cell in rows.Cells)
                {
                    if (cell.Kind != CellKind.Text && values.GetValueOrDefault(rows.LineNumber) is { Count: < MostValuesInLine } line)
                    {
                        line.Add((cell.Column, cell.Kind == CellKind.Number ? cell.Value : double.NaN, rows.Weight));
                    }
                }
            }
        }
        catch (Exception error) when (error is RequestException or InvalidDataException)
        {
            // The execution met the same fault, and reports it.
        }

        TrialValue Describe((int Column, double Value, double? Weight) read) =>
            new(headings[read.Column].Name, double.IsFinite(read.Value) ? read.Value : null, read.Weight, headings[read.Column].Unit);

        return texts.ConvertAll(line => new TrialLine(file, line.Number, line.Text, values[line.Number].ConvertAll(Describe)));
    }

    private static List<(long Number, string Text)> Texts(byte[] bytes, bool isLive, bool showsEnd)
    {
        var (first, last) = (new List<(long, string)>(), new Queue<(long, string)>());
        try
        {
            using var lines = new LineReader(isLive ? DataStream.OfLive(new MemoryStream(bytes)) : DataStream.Of(new MemoryStream(bytes), null, new()), isLive);
            while ((showsEnd || first.Count < LinesAtEachEnd / 2) && lines.Next())
            {
                var line = (lines.Number, new ReportLine(lines.Line[..Math.Min(lines.Line.Length, LongestText)], lines.Number).Text);
                if (first.Count < LinesAtEachEnd)
                {
                    first.Add(line);
                    continue;
                }

                last.Enqueue(line);
                if (last.Count > LinesAtEachEnd)
                {
                    last.Dequeue();
                }
            }
        }
        catch (Exception error) when (error is RequestException or InvalidDataException)
        {
            // The lines before the fault are still worth showing.
        }

        return [.. first, .. last];
    }
}
