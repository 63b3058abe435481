using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Cli;

/// <summary><c>--upload</c>.</summary>
internal sealed class UploadOption
{
    private readonly Option<string> folder = new("--upload")
    {
        Description = "On a server: send this folder, and run the program or the Python function in it",
        HelpName = "DIR",
    };

    public UploadOption(Command command) => command.Add(folder);

    /// <summary>Sends the folder unless the server has it, and gives the request that names it.</summary>
    public RunRequest Apply(ParseResult parsed, GatewayClient? gateway, RunRequest request)
    {
        if (parsed.GetValue(folder) is not { } path)
        {
            return request;
        }

        if (gateway is null)
        {
            throw new RequestException("--upload sends a folder to a server. Name one with --server URL or HALFWIDTH_SERVER.");
        }

        var files = UploadFolder.List(path);
        RefuseMissing(request, path, files);
        using var archive = File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);
        UploadArchive.Pack(files, archive);
        var id = UploadArchive.IdOf(archive);
        if (!gateway.HasUpload(id))
        {
            Terminal.Say($"Uploading {Format.Count(files.Count, "file")}, {Format.Rounded(archive.Length / 1e6)} MB.");
            gateway.Upload(archive);
        }

        return request with { Upload = id };
    }

    /// <summary>A compiled model is often in .gitignore, and would be missed only on the engine.</summary>
    private static void RefuseMissing(RunRequest request, string root, List<(string Path, FileInfo File)> files)
    {
        var function = PythonFunction.Named(request.Model ?? request.Program?[0])?.File;
        string?[] needed = [function, .. request.Templates, .. request.Program?.Take(2) ?? []];
        foreach (var name in needed.OfType<string>().Where(name => name.Length > 0 && !name.Contains('\0') && !Path.IsPathRooted(name)))
        {
            var path = Path.GetRelativePath(root, Path.Combine(root, name)).Replace('\\', '/');
            if ((File.Exists(Path.Combine(root, name)) || name == function) && !files.Exists(file => file.Path == path))
            {
                throw new RequestException(
                    $"{Format.Quote(name)} is not in the upload. Give its path within that folder, and if an ignore file leaves it out, "
                        + $"add the line !{Format.Printable(path)} to .halfwidthignore.");
            }
        }
    }
}
