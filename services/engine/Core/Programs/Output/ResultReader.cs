using Halfwidth.Contracts;
using Halfwidth.Reading;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>Opens the files that an execution wrote. A name that several of them give is kept apart by each file's name.</summary>
internal sealed class ResultReader(ResultFiles files, RunRequest request, string seed)
{
    private const int SurveyedRows = 1000;
    private const int ShownBytes = 2048;

    private readonly List<string> paths = files.Written();

    public IReadOnlyList<string> Paths => paths;

    /// <summary>The start of the first file, as a sentence with the lines after it.</summary>
    public string Shown
    {
        get
        {
            using var file = TextFile.Open(paths[0]);
            var (start, tail) = (new byte[ShownBytes], new OutputTail());
            tail.Add(start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)));
            return file.Length == 0 ? $"It left {files.Name(paths[0])} empty." : $"It wrote this in {files.Name(paths[0])}:\n{tail}";
        }
    }

    private HashSet<string> Shared => field ??= paths.Count == 1
        ? []
        : [.. paths.SelectMany(NamesIn).CountBy(name => name).Where(name => name.Value > 1).Select(name => name.Key)];

    public Rows Open(string path) => Naming(path, () => Formats.Open(TextFile.Open(path), new(Origin.ResultFile, request)));

    /// <summary>The metric that a file means by a name. The seed is taken out of the file's name, so that every execution agrees.</summary>
    public string MetricOf(string path, string name) =>
        Shared.Contains(name) ? $"{files.Name(path).Replace(seed, "{seed}")} / {name}" : name;

    /// <summary>Does some reading of a file, and names the file in any complaint.</summary>
    public T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is RequestException or InvalidDataException)
        {
            throw new ModelException($"{Format.Printable(files.Name(path))}: {error.Message}", error);
        }
    }

    private IEnumerable<string> NamesIn(string path)
    {
        using var rows = Open(path);
        _ = Naming(path, () => Enumerable.Range(0, SurveyedRows).TakeWhile(_ => rows.Next()).Count());
        return rows.Headings.Select(heading => heading.Name).Distinct();
    }
}
