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

    public LocalRuns Runs(ParseResult parsed, RunRequest request) => new(For(parsed, request)) { ListsValues = Driver.Current is not null };

    public Catalogue For(ParseResult parsed, RunRequest request)
    {
        if (Manifest.IsNamedBy(request))
        {
            return new([ProgramModel.Of(request)]);
        }

        if (request.Model?.EndsWith(".py", StringComparison.OrdinalIgnoreCase) == true && File.Exists(request.Model))
        {
            var file = Format.Printable(request.Model);
            throw new RequestException(
                $"Name a function, as in {file}:day, or run the file as a program: -- python3 {file} \"{{seed}}\"", "model");
        }

        if (request.Model?.Contains('.') == true && ModelAssembly.Named(request.Model) is { } own)
        {
            return new([CatalogueEntry.Of(own)]);
        }

        var folder = ModelFolder.Read(Folder(parsed));
        return Catalogue.With(folder.Models, folder.Manifests);
    }
}
