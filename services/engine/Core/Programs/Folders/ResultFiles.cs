using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>The files that one execution writes. Make it before the program starts, so that older files are known as such.</summary>
internal sealed class ResultFiles
{
    private const int MostFiles = 1000;
    private const int MostListed = 8;
    private const int ComparedBytes = 256;

    private readonly string[] globs;
    private readonly Dictionary<string, FileState> before;
    private readonly DateTime started = DateTime.UtcNow;

    /// <param name="globs">Full paths, in which <c>*</c> and <c>?</c> match within a name and <c>**</c> matches any folders.</param>
    public ResultFiles(string[] globs, string folder)
    {
        (this.globs, Folder) = (globs, folder);
        before = globs.SelectMany(Matches).Distinct().ToDictionary(path => path, StateOf);
    }

    public string Folder { get; }

    public bool AreWanted => globs.Length > 0;

    /// <summary>The result files that the execution wrote, in order of their names.</summary>
    /// <exception cref="ModelException">One is missing.</exception>
    public List<string> Written()
    {
        List<string> written = [];
        foreach (var glob in globs)
        {
            var found = Matches(glob).Where(path => !before.TryGetValue(path, out var old) || old != StateOf(path)).Take(MostFiles + 1)
                .ToList();
            written.AddRange(found.Count > 0 ? found.Order(StringComparer.Ordinal) : throw NotWritten(glob));
        }

        if (written.Find(IsAppended) is { } grown)
        {
            throw new ModelException(
                $"it added to {Name(grown)}, which holds older results. Give --output that exact name, and each execution starts without it.");
        }

        return written.Count <= MostFiles
            ? [.. written.Distinct()]
            : throw new ModelException($"it wrote more than {Format.Count(MostFiles)} files that --output matches.");
    }

    public string Name(string path) => Path.GetRelativePath(Folder, path);

    private static IEnumerable<string> Matches(string glob)
    {
        var (parent, name) = (Path.GetDirectoryName(glob)!, Path.GetFileName(glob));
        return Folders(parent).SelectMany(folder => Directory.EnumerateFiles(folder, name, Options(recurses: name == "**")));
    }

    private static IEnumerable<string> Folders(string glob)
    {
        if (!glob.AsSpan().ContainsAny('*', '?'))
        {
            return Directory.Exists(glob) ? [glob] : [];
        }

        var name = Path.GetFileName(glob);
        return Folders(Path.GetDirectoryName(glob)!).SelectMany(folder => name == "**"
            ? Directory.EnumerateDirectories(folder, "*", Options(recurses: true)).Prepend(folder)
            : Directory.EnumerateDirectories(folder, name, Options(recurses: false)));
    }

    private static EnumerationOptions Options(bool recurses) =>
        new() { RecurseSubdirectories = recurses, AttributesToSkip = recurses ? FileAttributes.ReparsePoint : 0 };

    /// <summary>The last bytes of a file's first <paramref name="length"/>.</summary>
    private static string EndAt(string path, long length)
    {
        using var file = File.OpenHandle(path);
        var end = new byte[Math.Min(length, ComparedBytes)];
        return Convert.ToHexString(end, 0, RandomAccess.Read(file, end, length - end.Length));
    }

    private static FileState StateOf(string path)
    {
        var file = new FileInfo(path);
        return new(file.Length, file.LastWriteTimeUtc, file.Length == 0 ? "" : EndAt(path, file.Length));
    }

    // A file with no digits may be only a header, which a program that starts afresh writes again.
    private bool IsAppended(string path) => before.TryGetValue(path, out var old) && old.Length > 0 && new FileInfo(path).Length > old.Length
        && EndAt(path, old.Length) == old.End && Convert.FromHexString(old.End).AsSpan().ContainsAnyInRange((byte)'0', (byte)'9');

    private ModelException NotWritten(string glob)
    {
        // A file system's clock is coarser than ours.
        var others = Directory.EnumerateFiles(Folder, "*", Options(recurses: true))
            .Where(path => File.GetLastWriteTimeUtc(path) > started.AddMilliseconds(-20))
            .Take(MostListed).Select(Name).ToList();
        var instead = others.Count > 0 ? $" The new files are {Format.List(others, "and")}." : " It wrote no file there.";
        return new($"it did not write {Format.Quote(Name(glob))} in its folder.{instead}");
    }

    private sealed record FileState(long Length, DateTime Written, string End);
}
