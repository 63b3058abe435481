using System.Collections.Concurrent;
using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// The folder in which one execution runs: a copy of the user's, with the templates filled in. When the execution is
/// over it serves another, so that only what has changed is copied again.
/// </summary>
internal sealed class PrivateFolder : IDisposable
{
    public const string KeptPrefix = TemporaryFolder.Prefix + "failed-";

    private static readonly ConcurrentDictionary<string, ConcurrentStack<string>> Unused = [];

    /// <summary>The user's folder, and the one above it that holds every template and output.</summary>
    private readonly string home;
    private readonly string top;
    private readonly string root;
    private string? keptAt;

    private PrivateFolder(string home, string top)
    {
        (this.home, this.top) = (home, top);
        root = Unused.GetOrAdd(top, _ => []).TryPop(out var used) && Directory.Exists(used) ? used : NewRoot(top);
    }

    /// <summary>Where the program starts.</summary>
    public string Working => CopyOf(home, root);

    /// <summary>The first template, filled in.</summary>
    public string? Input { get; private set; }

    public ResultFiles Results { get; private set; } = null!;

    /// <param name="fill">Fills in the placeholders of a text.</param>
    public static PrivateFolder Prepare(Manifest manifest, Func<string, string> fill)
    {
        var home = Path.TrimEndingDirectorySeparator(manifest.FullPath("."));
        string[] outputs = [.. manifest.Options.Outputs.Select(fill)];
        var folder = new PrivateFolder(home, TopOf(home, outputs.Concat(manifest.Options.Templates)));
        try
        {
            folder.Fill(manifest, [.. outputs.Select(manifest.FullPath)], fill);
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ModelException($"its private folder could not be made: {error.Message}", error);
        }
    }

    /// <summary>An argument with any full path into the user's folder turned into the same path in the copy.</summary>
    public string Redirect(string argument) =>
        argument == top
            ? CopyOf(top, root)
            : argument.Replace(WithSeparator(top), WithSeparator(CopyOf(top, root)), StringComparison.Ordinal);

    /// <summary>Moves the folder to where it outlasts this process, and gives its path.</summary>
    public string Keep()
    {
        if (keptAt is null)
        {
            var kept = Path.Combine(Directory.CreateTempSubdirectory(KeptPrefix).FullName, Path.GetFileName(top) is [_, ..] name ? name : "root");
            try
            {
                Directory.Move(CopyOf(top, root), kept);
                keptAt = Path.GetFullPath(Path.GetRelativePath(top, home), kept);
            }
            catch (IOException)
            {
                // Windows moves no folder that a program still runs in.
                keptAt = Working;
            }
        }

        return keptAt;
    }

    public void Dispose()
    {
        if (keptAt is null)
        {
            Unused[top].Push(root);
        }
    }

    public static bool IsInside(string path, string folder) => path.StartsWith(WithSeparator(folder), StringComparison.Ordinal);

    private static string WithSeparator(string folder) =>
        Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;

    private static string CopyOf(string path, string root) => Path.Join(root, path[Path.GetPathRoot(path)!.Length..]);

    private static string TopOf(string home, IEnumerable<string> paths)
    {
        var top = home;
        foreach (var path in paths.Where(path => !Path.IsPathRooted(path)))
        {
            while (!IsInside(Path.GetFullPath(path, home), top) && Path.GetDirectoryName(top) is { } parent)
            {
                top = parent;
            }
        }

        return top;
    }

    private static string NewRoot(string top)
    {
        var root = TemporaryFolder.NewPath();
        Directory.CreateDirectory(CopyOf(top, root));
        for (var inner = top; Path.GetDirectoryName(inner) is { } outer; inner = outer)
        {
            FolderMirror.LinkAllBut(Path.GetFileName(inner), outer, CopyOf(outer, root));
        }

        return root;
    }

    private void Fill(Manifest manifest, string[] outputs, Func<string, string> fill)
    {
        string[] templates = [.. manifest.Options.Templates.Select(manifest.FullPath)];
        string[] filledIn = [.. templates.SelectMany(PlacesOf)];
        new FolderMirror([.. outputs, .. filledIn], [.. outputs, .. filledIn, WithSeparator(home)]).Copy(top, CopyOf(top, root));
        foreach (var path in templates)
        {
            var template = Template.Read(path);
            foreach (var place in PlacesOf(path).Select(Redirect))
            {
                File.WriteAllBytes(place, template.Encoding.GetBytes(fill(template.Text)));
                if (!OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(place, File.GetUnixFileMode(path) | UnixFileMode.UserWrite);
                }
            }
        }

        Input = filledIn is [var first, ..] ? Redirect(first) : null;
        Results = new([.. outputs.Select(output => IsInside(output, top) ? CopyOf(output, root) : output)], Working);
    }

    /// <summary>Where a template's copy goes: in its own place, and under its name without an ending such as <c>.template</c>.</summary>
    private IEnumerable<string> PlacesOf(string template)
    {
        var place = IsInside(template, top) ? template : Path.Combine(home, Path.GetFileName(template));
        return Path.GetExtension(place) is ".template" or ".tmpl" or ".tpl" ? [place, Path.ChangeExtension(place, null)] : [place];
    }
}
