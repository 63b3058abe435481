using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Files;

namespace Halfwidth.Cli;

/// <summary><c>--models</c>. The command line runs whatever its user names, unlike a server.</summary>
internal sealed class LocalModels
{
    private readonly Option<string> folder = new("--models") { Description = "A folder of manifests and assemblies", HelpName = "DIR" };

    public LocalModels(Command command) => command.Add(folder);

    public string? Folder(ParseResult parsed) => parsed.GetValue(folder);

    public Catalogue For(ParseResult parsed, RunRequest request) => request.Program is not null ? new([ProgramModel.Of(request)])
        : request.Model?.Contains('.') == true && ModelAssembly.Named(request.Model) is { } own ? new([CatalogueEntry.Of(own)])
        : Folder(parsed) is { } path && ModelFolder.Read(path) is var read ? Catalogue.With(read.Models, read.Manifests)
        : Catalogue.BuiltIn;
}
