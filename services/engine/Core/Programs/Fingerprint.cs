using System.Collections.Concurrent;
using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;
using Halfwidth.Planning;

namespace Halfwidth.Engine;

/// <summary>A hash of the code that a model runs. It goes by the files' contents, so it is the same wherever they lie.</summary>
internal static class Fingerprint
{
    public const int Digits = 32;
    private const int MostSources = 2000;

    // A larger file is data, and is known by its length and its two ends.
    private const int LargestHashed = 64 << 20;
    private const int EndBytes = 1 << 20;

    private static readonly string[] Scripts =
        [".py", ".r", ".jl", ".js", ".mjs", ".ts", ".rb", ".pl", ".lua", ".m", ".sh", ".tcl", ".ps1", ".java", ".cs", ".nlogo", ".nls"];

    private static readonly ConcurrentDictionary<string, (long Length, DateTime Written, string Hash)> Known = [];

    /// <summary>The executable, the files named in its arguments, the templates, and the sources beside a script.</summary>
    /// <param name="fill">Fills the inputs into an argument.</param>
    public static IReadOnlyList<string> FilesOf(Manifest manifest, Func<string, string> fill)
    {
        if (manifest.Function is { } function)
        {
            string[] file = function.File is null ? [] : [manifest.FullPath(function.File)];
            return [.. file, .. file.SelectMany(SourcesBeside)];
        }

        string[] outputs = [.. manifest.Options.Outputs.Select(manifest.FullPath)];
        var named = manifest.Program.Skip(1).Select(fill)
            .SelectMany(argument => (string[])[argument, argument[(argument.IndexOf('=') + 1)..]])
            .Where(argument =>
                argument.Length > 0 && !argument.Contains('\0') && !argument.EndsWith(".log", StringComparison.OrdinalIgnoreCase))
            .Concat(manifest.Options.Templates)
            .Select(manifest.FullPath)
            .Where(path => File.Exists(path) && !outputs.Any(glob => FileSystemName.MatchesSimpleExpression(glob.Replace('\\', '/'), path.Replace('\\', '/'))))
            .Prepend(Executable.Locate(manifest.Program[0], manifest.Folder) ?? "")
            .ToList();
        return [.. named, .. named.SelectMany(SourcesBeside)];
    }

    public static string Of(IEnumerable<string> files) => OfText(string.Concat(files.Distinct().Select(HashOf)));

    public static string OfText(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..Digits];

    public static bool IsScript(string file) => Scripts.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    /// <summary>The files of a script's kind in its folder, and in the Python packages there.</summary>
    private static IEnumerable<string> SourcesBeside(string file)
    {
        var (folder, kind) = (Path.GetDirectoryName(file)!, Path.GetExtension(file));
        return IsScript(file)
            ? Sources(folder, kind).Take(MostSources).Order(StringComparer.Ordinal)
            : [];
    }

    private static IEnumerable<string> Sources(string folder, string kind)
    {
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var packages = new DirectoryInfo(folder).EnumerateDirectories("*", options)
            .Where(inner => kind == ".py" && inner.LinkTarget is null && File.Exists(Path.Combine(inner.FullName, "__init__.py")));
        return Directory.EnumerateFiles(folder, "*" + kind, options).Concat(packages.SelectMany(inner => Sources(inner.FullName, kind)));
    }

    /// <summary>The hash of a file. It is empty for what cannot be read, and for a pipe or a device, which has no length.</summary>
    public static string HashOf(string path)
    {
        try
        {
            var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path);
            if (!Known.TryGetValue(path, out var known) || (known.Length, known.Written) != (file.Length, file.LastWriteTimeUtc))
            {
                Known[path] = known = (file.Length, file.LastWriteTimeUtc, file.Length == 0 ? "" : Hash(file));
            }

            return known.Hash;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    private static string Hash(FileInfo file)
    {
        using var stream = file.OpenRead();
        if (file.Length <= LargestHashed)
        {
            return Convert.ToHexString(SHA256.HashData(stream));
        }

        var ends = new byte[2 * EndBytes];
        stream.ReadExactly(ends, 0, EndBytes);
        stream.Seek(-EndBytes, SeekOrigin.End);
        stream.ReadExactly(ends, EndBytes, EndBytes);
        return $"{file.Length}{Convert.ToHexString(SHA256.HashData(ends))}";
    }
}
