namespace Halfwidth.Reading;

/// <summary>One file of recorded output. Where its first row raises questions, it is looked at before it is read.</summary>
/// <param name="open">Opens a file by its name.</param>
internal sealed class SurveyedFile(string name, Func<string, Stream> open, ReadingOptions options) : IDisposable
{
    private readonly Stream file = open(name);

    /// <param name="deal">Given the rows at their first, whether there is one, and what the survey found.</param>
    /// <param name="isFirstOfSeveral">It shows whether each file is a short execution or a series.</param>
    public void Read(Action<Rows, bool, Survey> deal, bool isOnly, bool isFirstOfSeveral, CancellationToken cancellation)
    {
        options.Remarks.File = name == "-" ? "standard input" : name;
        var pipe = file.CanSeek ? null : new RewindableStream(file, long.MaxValue);
        try
        {
            Survey survey;
            using (var rows = Formats.Open(pipe ?? file, options))
            {
                var hasRow = rows.Next();
                var surveyor = new Surveyor(rows, options);
                if (!hasRow || !(surveyor.HasQuestions || isFirstOfSeveral))
                {
                    pipe?.Forget();
                    deal(rows, hasRow, new());
                    return;
                }

                survey = surveyor.Look(isOnly, cancellation);
            }

            using var again = pipe?.Rewound() ?? open(name);
            using var all = Formats.Open(again, options);
            deal(all, all.Next(), survey);
        }
        catch (Exception error) when (error is RequestException or InvalidDataException)
        {
            var cause = error is RequestException
                ? error.Message
                : "Its compressed data is damaged or cut short. zcat may recover the start of it.";
            throw new RequestException($"{Format.Printable(options.Remarks.File)}: {cause}", (error as RequestException)?.Field);
        }
        finally
        {
            pipe?.Forget();
        }
    }

    public void Dispose() => file.Dispose();
}
