using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Cli;

/// <summary>Finds the files of a folder that go to a server.</summary>
internal sealed class UploadFolder(string root)
{
    // The later has the last word.
    private static readonly string[] IgnoreFiles = [".gitignore", ".halfwidthignore"];
    private static readonly string[] NeverSent = [".git", ".hg", ".svn", "__pycache__", ".ipynb_checkpoints", ".env"];
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly List<(string Path, FileInfo File)> files = [];
    private long bytes;

    /// <summary>Each file under its path in the folder, in order. A link is sent as a copy of what it leads to.</summary>
    /// <exception cref="RequestException">It is too large, or a link leads outside it.</exception>
    public static List<(string Path, FileInfo File)> List(string path)
    {
        if (!Directory.Exists(path))
        {
            throw new RequestException($"{Format.Quote(path)} is not a folder.");
        }

        var folder = new UploadFolder(RealPath(Path.GetFullPath(path)));
        folder.Add([folder.Root], "", []);
        return folder.files;
    }

    private string Root => root;

    /// <summary>The path with every link on the way followed.</summary>
    private static string RealPath(string path, int links = 0)
    {
        const int MostLinks = 40;
        if (Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path)) is not { } parent)
        {
            return path;
        }

        var here = Path.Combine(RealPath(parent, links), Path.GetFileName(Path.TrimEndingDirectorySeparator(path)));
        return new FileInfo(here).LinkTarget is { } target && links < MostLinks
            ? RealPath(Path.GetFullPath(target, Path.GetDirectoryName(here)!), links + 1)
            : here;
    }

    private static bool IsEnvironment(string folder) =>
        File.Exists(Path.Combine(folder, "pyvenv.cfg")) || Directory.Exists(Path.Combine(folder, "conda-meta"));

    /// <param name="folders">The real path of the folder to add, after those that it was reached through.</param>
    private void Add(string[] folders, string prefix, IgnoreRule[] outer)
    {
        var ignoreFiles = IgnoreFiles.Select(name => Path.Combine(folders[^1], name)).Where(File.Exists);
        IgnoreRule[] rules =
            [.. outer, .. ignoreFiles.SelectMany(file => IgnoreRule.Read(TextFile.ReadAll(file, SettingsFile.MostBytes), prefix))];
        foreach (var entry in new DirectoryInfo(folders[^1]).EnumerateFileSystemInfos("*", Everything).OrderBy(
            entry => entry.Name, StringComparer.Ordinal))
        {
            var (path, isFolder) = (prefix + entry.Name, entry is DirectoryInfo);
            var isIgnored = rules.LastOrDefault(rule => rule.Matches(path, isFolder))?.Ignores
                ?? (NeverSent.Contains(entry.Name) || (isFolder && IsEnvironment(entry.FullName)));
            if (isIgnored)
            {
                continue;
            }

            var real = entry.LinkTarget is null ? entry.FullName : Followed(entry, path);
            if (!isFolder)
            {
                files.Add((path, new(real)));
                UploadArchive.RefuseBeyondLimits(files.Count, bytes += files[^1].File.Length);
            }
            else if (!folders.Contains(real))
            {
                Add([.. folders, real], path + "/", rules);
            }
        }
    }

    private string Followed(FileSystemInfo link, string path)
    {
        var real = RealPath(link.FullName);
        var isInside = real == root
            || real.StartsWith(Path.TrimEndingDirectorySeparator(root) + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        return isInside && Path.Exists(real) && new FileInfo(real).LinkTarget is null
            ? real
            : throw new RequestException(
                $"The link {Format.Quote(path)} leads {(isInside ? "nowhere" : "outside the folder")}. Put a copy in its place, or list "
                + "it in .halfwidthignore.");
    }
}
