namespace Halfwidth.Reading;

/// <summary>The first of some things in a file that could not be used, and how many there were.</summary>
internal sealed class ProblemTally
{
    private const int LongestText = 400;

    private long line;
    private string text = "";

    public long Count { get; private set; }

    public void Add(long lineNumber, ReadOnlySpan<byte> seen) =>
        Add(lineNumber, Count == 0 ? TextFile.Decode(seen[..Math.Min(seen.Length, LongestText)]) : "");

    public void Add(long lineNumber, string seen)
    {
        if (Count++ == 0)
        {
            (line, text) = (lineNumber, seen[..Math.Min(seen.Length, LongestText)].Trim());
        }
    }

    public string? First => Count > 0 ? text : null;

    public override string ToString() => $"the first {(text.Length == 0 ? "empty" : Format.Quote(text))} on line {Format.Count(line)}";
}

/// <summary>What the user is to be told of the files. Beyond a few of a kind, they are only counted.</summary>
internal sealed class FileWarnings
{
    private const int MostOfAKind = 10;

    private readonly List<Warning> all = [];

    /// <summary>The file that is being read.</summary>
    public string File { get; set; } = "";

    public IEnumerable<Warning> Warnings =>
        all.Distinct().GroupBy(warning => (warning.Code, warning.Metric))
            .SelectMany(kind =>
                kind.Take(MostOfAKind)
                    .Concat(
                        kind.Skip(MostOfAKind)
                            .Take(1)
                            .Select(next =>
                                next with
                                {
                                    Message = $"The same goes for {Format.Count(kind.Count() - MostOfAKind, "more file")}.",
                                })));

    public void Note(string code, string aboutFile, string? metric = null) => Add(code, $"{Format.Printable(File)}: {aboutFile}", metric);

    public void Add(string code, string message, string? metric = null) => all.Add(new(code, message, metric));
}
