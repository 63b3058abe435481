using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// Makes one folder a copy of another, writing only what differs. Links would be quicker, but a program that wrote to
/// one would change the user's file. So only folders of tools, which programs do not write results to, are linked.
/// </summary>
/// <param name="leftOut">Files that are not copied, by their full paths in the source.</param>
/// <param name="writtenTo">Paths in the source that the program writes, whose folders are never linked.</param>
internal sealed class FolderMirror(IReadOnlyCollection<string> leftOut, IReadOnlyCollection<string> writtenTo)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = true };

    private readonly List<(FileInfo File, string Target)> due = [];
    private long files;
    private long bytes;

    /// <exception cref="ModelException">The source is too large. Nothing has been copied then.</exception>
    public void Copy(string source, string target)
    {
        Compare(new(source), target, source);
        foreach (var (file, path) in due)
        {
            CopyFile(file, path);
        }
    }

    /// <summary>Links everything in a folder but one entry, so that paths that begin with <c>..</c> still lead somewhere.</summary>
    public static void LinkAllBut(string kept, string source, string target)
    {
        Directory.CreateDirectory(target);
        foreach (var entry in new DirectoryInfo(source).EnumerateFileSystemInfos("*", Everything).Take(Limits.CopiedFiles))
        {
            if (entry.Name != kept && !IsOurs(entry))
            {
                Link(entry, Path.Combine(target, entry.Name));
            }
        }
    }

    private static bool IsOurs(FileSystemInfo entry) =>
        entry.FullName == TemporaryFolder.Root || entry.Name.StartsWith(PrivateFolder.KeptPrefix, StringComparison.Ordinal);

    private static bool IsOfTools(DirectoryInfo folder) => folder.Name is ['.', ..] or "node_modules" or "site-packages" or "renv"
        || File.Exists(Path.Combine(folder.FullName, "pyvenv.cfg"))
        || Directory.Exists(Path.Combine(folder.FullName, "conda-meta"));

    private static void Link(FileSystemInfo entry, string path)
    {
        try
        {
            _ = entry is DirectoryInfo ? Directory.CreateSymbolicLink(path, entry.FullName) : File.CreateSymbolicLink(path, entry.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows lets few users make links. A program that needs this entry will say that it is missing.
        }
    }

    private static void CopyFile(FileInfo file, string path)
    {
        try
        {
            // A pipe or a device has no length, and reading one would never end.
            if (file.Length == 0)
            {
                File.Create(path).Dispose();
            }
            else
            {
                file.CopyTo(path);
            }

            File.SetLastWriteTimeUtc(path, file.LastWriteTimeUtc);
        }
        catch (Exception error) when (error is FileNotFoundException or UnauthorizedAccessException)
        {
            // The program could not have read it either.
        }
    }

    private static void Remove(FileSystemInfo? entry)
    {
        if (entry is DirectoryInfo { LinkTarget: null } folder)
        {
            folder.Delete(recursive: true);
        }
        else
        {
            entry?.Delete();
        }
    }

    private static FileInfo? Followed(FileInfo file)
    {
        try
        {
            var real = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo;
            return real == file || real is { Exists: true } ? real : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private void Compare(DirectoryInfo source, string target, string top)
    {
        var present = Directory.CreateDirectory(target).EnumerateFileSystemInfos("*", Everything).ToDictionary(entry => entry.Name);
        foreach (var entry in source.EnumerateFileSystemInfos("*", Everything).Where(entry => !leftOut.Contains(entry.FullName) && !IsOurs(entry)))
        {
            var path = Path.Combine(target, entry.Name);
            present.Remove(entry.Name, out var copy);
            Count(entry, top);
            if (entry is FileInfo file)
            {
                CompareFile(Followed(file), copy, path);
            }
            else if (IsLinked((DirectoryInfo)entry))
            {
                if (copy?.LinkTarget != entry.FullName)
                {
                    Remove(copy);
                    Link(entry, path);
                }
            }
            else
            {
                Remove(copy is DirectoryInfo { LinkTarget: null } ? null : copy);
                Compare((DirectoryInfo)entry, path, top);
            }
        }

        foreach (var leftover in present.Values)
        {
            Remove(leftover);
        }
    }

    private void CompareFile(FileInfo? file, FileSystemInfo? copy, string path)
    {
        var isCurrent = copy is FileInfo known && known.Length == file?.Length && known.LastWriteTimeUtc == file.LastWriteTimeUtc;
        if (!isCurrent)
        {
            Remove(copy);
            due.AddRange(file is null ? [] : [(file, path)]);
        }
    }

    private bool IsLinked(DirectoryInfo folder) => (folder.LinkTarget is not null || IsOfTools(folder))
        && !writtenTo.Any(path => path.StartsWith(folder.FullName + Path.DirectorySeparatorChar, StringComparison.Ordinal));

    private void Count(FileSystemInfo entry, string top)
    {
        (files, bytes) = (files + 1, bytes + (entry is FileInfo file ? Followed(file)?.Length ?? 0 : 0));
        if (files > Limits.CopiedFiles || bytes > Limits.CopiedBytes)
        {
            throw new ModelException(
                $"each execution gets a copy of {Format.Quote(top)}, which holds more than {Format.Count(Limits.CopiedFiles)} files or "
                    + $"{Limits.CopiedBytes >> 30} GiB. Run from a folder that holds only the model's files, and give large ones by their full paths.");
        }
    }
}
