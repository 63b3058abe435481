using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;

namespace Halfwidth.Cli;

/// <summary><c>--models</c>. The command line runs whatever its user names, unlike a server.</summary>
internal sealed class LocalModels
{
    private readonly Option<string> folder = new("--models") { Description = "A folder of manifests and assemblies", HelpName = "DIR" };

    public LocalModels(Command command) => command.Add(folder);

    public string? Folder(ParseResult parsed) => parsed.GetValue(folder);

    public Catalogue For(ParseResult parsed, RunRequest request)
    {
        if (request.Program is not null)
        {
            return new([ProgramModel.Of(request)]);
        }

        if (request.Model?.Contains('.') == true && ModelAssembly.Named(request.Model) is { } own)
        {
            return new([CatalogueEntry.Of(own)]);
        }

        var folder = ModelFolder.Read(Folder(parsed));
        return Catalogue.With(folder.Models, folder.Manifests);
    }
}
