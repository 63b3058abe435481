using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>Finds a program as a shell would, so that a missing one is refused by name before anything starts.</summary>
internal static class Executable
{
    private const string UsualExtensions = ".COM;.EXE;.BAT;.CMD";
    private const UnixFileMode AnyoneMayRun = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public static string? Locate(string name, string? workingDirectory) =>
        name.Contains('/') || name.Contains(Path.DirectorySeparatorChar) ? Runnable(Here(name, workingDirectory)) : OnPath(name);

    /// <exception cref="RequestException">There is no such program.</exception>
    public static string Find(string name, string? workingDirectory)
    {
        if (Locate(name, workingDirectory) is { } found)
        {
            return found;
        }

        var here = Here(name, workingDirectory);
        var cause = File.Exists(here) switch
        {
            false when name.Contains(' ') => "was not found. Give its arguments separately, not in one pair of quotes",
            false => "was not found",
            true when Runnable(here) is null && OperatingSystem.IsWindows() => "is not a program. Put its interpreter first",
            true when Runnable(here) is null => "is not executable. Put its interpreter first, or use chmod +x",
            true => $"is not on the PATH. Did you mean ./{Format.Printable(name)}? Then say so",
        };
        throw new RequestException($"The program {Format.Quote(name)} {cause}.", "program");
    }

    private static string Here(string name, string? workingDirectory) =>
        Path.Combine(workingDirectory ?? Environment.CurrentDirectory, name);

    private static string? OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Runnable(Path.Combine(folder.Trim('"'), name)))
        .FirstOrDefault(path => path is not null);

    private static string? Runnable(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            var extensions =
                (Environment.GetEnvironmentVariable("PATHEXT") ?? UsualExtensions).Split(';', StringSplitOptions.RemoveEmptyEntries);

            // The list may name scripts too, which only a shell knows how to start.
            var startable = extensions.Intersect(UsualExtensions.Split(';'), StringComparer.OrdinalIgnoreCase).Append(".exe").ToList();
            var isComplete = startable.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
            var candidates = isComplete ? [path] : startable.ConvertAll(extension => path + extension.ToLowerInvariant());
            return candidates.Find(File.Exists) is { } found ? Path.GetFullPath(found) : null;
        }

        return File.Exists(path) && (File.GetUnixFileMode(path) & AnyoneMayRun) != 0 ? Path.GetFullPath(path) : null;
    }
}
