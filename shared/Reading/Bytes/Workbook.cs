using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Halfwidth.Reading;

/// <summary>Gives one sheet of a workbook as tab-separated text, so that it is read like any other table.</summary>
internal static class Workbook
{
    // Its shared strings must all be held in memory.
    private const long MostBytes = 1 << 28;
    private const int RowsSearched = 1000;

    public static Stream AsText(Stream file, string? sheet, FileWarnings remarks)
    {
        if (!file.CanSeek || file.Length > MostBytes)
        {
            throw new RequestException(
                $"A workbook must be a file of at most {Format.Count(MostBytes)} bytes, and not a pipe. Save it as CSV.");
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        var book = Guarded(() => ExcelReaderFactory.CreateReader(file));
        var sheets = Guarded(() => Survey(book));
        var names = sheets.ConvertAll(one => one.Name);
        var chosen = sheet is null
            ? Math.Max(0, sheets.FindIndex(one => one.HasNumbers))
            : names.IndexOf(Spelling.Resolve(sheet, names, "sheet"));
        if (sheet is null && sheets.Count(one => one.HasNumbers) > 1)
        {
            remarks.Note("other-sheets", $"only the sheet {Format.Quote(names[chosen])} was read. Choose another with --sheet.");
        }

        book.Reset();
        for (var i = 0; i < chosen; i++)
        {
            book.NextResult();
        }

        return new ChunkStream(Lines(book), Stream.Null);
    }

    private static List<(string Name, bool HasNumbers)> Survey(IExcelDataReader book)
    {
        List<(string, bool)> sheets = [];
        do
        {
            var hasNumbers = false;
            for (var row = 0; row < RowsSearched && !hasNumbers && book.Read(); row++)
            {
                hasNumbers = Cells(book).Any(cell => cell is double or int);
            }

            sheets.Add((book.Name ?? "", hasNumbers));
        }
        while (book.NextResult());
        return sheets;
    }

    private static IEnumerable<byte[]> Lines(IExcelDataReader book)
    {
        using (book)
        {
            while (Guarded(book.Read))
            {
                yield return Encoding.UTF8.GetBytes(string.Join('\t', Cells(book).Select(Text)) + "\n");
            }
        }
    }

    private static IEnumerable<object?> Cells(IExcelDataReader book) =>
        Enumerable.Range(0, book.FieldCount).Select(book.GetValue);

    // An exponent keeps 1.234 from being read as thousands beside text that has decimal commas.
    private static string Text(object? cell) => cell switch
    {
        double number when !double.IsInteger(number) => number.ToString("E16", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
        string text when text.AsSpan().ContainsAny("\t\r\n\"") => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",
        _ => Format.Exact(cell ?? ""),
    };

    // The library reports damage with exceptions of many kinds.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new RequestException($"It is not an Excel workbook, or is damaged or locked: {Format.Printable(error.Message)}");
        }
    }
}
