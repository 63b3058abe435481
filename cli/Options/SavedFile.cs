using Halfwidth.Contracts;

namespace Halfwidth.Cli;

/// <summary>A file that the user asked for. Its <c>what</c> is how messages call it, such as "the report".</summary>
internal static class SavedFile
{
    /// <exception cref="RequestException">It could not be saved.</exception>
    public static void Check(string what, string path, IEnumerable<string> inputFiles)
    {
        var full = Path.GetFullPath(path.Length > 0 ? path : ".");
        var obstacle = Directory.Exists(full) ? "that is a folder"
            : !Directory.Exists(Path.GetDirectoryName(full)) ? "its folder does not exist"
            : inputFiles.Any(input => input.Length > 0 && Path.GetFullPath(input) == full) ? "it would overwrite the input"
            : null;
        if (obstacle is not null)
        {
            throw new RequestException($"Cannot save {what} {Format.Quote(path)}: {obstacle}.");
        }
    }

    /// <summary>Saves it whole or not at all, and says whether it was saved.</summary>
    public static bool Write(string what, string path, string text)
    {
        try
        {
            var partial = $"{path}.{Environment.ProcessId}.tmp";
            File.WriteAllText(partial, text);
            File.Move(partial, path, overwrite: true);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Terminal.Say($"Cannot save {what} {Format.Quote(path)}: {error.Message}");
            return false;
        }
    }
}
