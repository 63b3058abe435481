namespace Halfwidth.Engine;

/// <summary>This process's own folder, which only its user can open and which goes when it ends.</summary>
internal static class TemporaryFolder
{
    public const string Prefix = "halfwidth-";

    private static int names;

    /// <summary>Null where none can be made.</summary>
    public static string? Root { get; } = Create();

    /// <summary>A path in it that has not been used.</summary>
    public static string NewPath()
    {
        var root = Root ?? throw new IOException($"No folder can be made in {Path.GetTempPath()}. Set TMPDIR to another.");

        // A system that clears old temporary files may have taken it from a server.
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(root)
            : Directory.CreateDirectory(root, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return Path.Combine(root, Contracts.Format.Exact(Interlocked.Increment(ref names)));
    }

    private static string? Create()
    {
        try
        {
            var folder = Directory.CreateTempSubdirectory(Prefix);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Remove(folder);
            return folder.FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static void Remove(DirectoryInfo folder)
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is left to the guard or the system.
        }
    }
}
