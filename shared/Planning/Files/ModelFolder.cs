using Halfwidth.Simulation;

namespace Halfwidth.Planning;

/// <summary>An operator's catalogue: the manifests and the assemblies in one folder.</summary>
internal sealed record ModelFolder(IReadOnlyList<Model> Models, IReadOnlyList<Manifest> Manifests)
{
    /// <summary>The built-in models too.</summary>
    public IEnumerable<ModelInfo> Infos =>
        BuiltInModels.All.Concat(Models).Select(model => model.Info).Concat(Manifests.Select(manifest => manifest.Info));

    public static ModelFolder Read(string? folder)
    {
        if (string.IsNullOrEmpty(folder))
        {
            return new([], []);
        }

        if (!Directory.Exists(folder))
        {
            throw new RequestException($"The folder of models {Format.Quote(folder)} does not exist.");
        }

        var files = Directory.GetFiles(folder).Where(file => !Path.GetFileName(file).StartsWith('.')).Order(StringComparer.Ordinal)
            .ToArray();
        var catalogue = new ModelFolder(
            [.. files.Where(file => HasExtension(file, ".dll")).SelectMany(ModelAssembly.Read)],
            [.. files.Where(file => HasExtension(file, ".yaml", ".yml")).Select(ManifestReader.Read)]);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { RunRequest.ProgramModel };
        return catalogue.Infos.FirstOrDefault(info => !names.Add(info.Name)) is { } repeated
            ? throw new RequestException($"The name {Format.Quote(repeated.Name)} of a model in {folder} is already taken.")
            : catalogue;
    }

    private static bool HasExtension(string file, params string[] extensions) =>
        extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);
}
