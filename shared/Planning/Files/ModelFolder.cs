using Halfwidth.Simulation;

namespace Halfwidth.Planning;

/// <summary>An operator's catalogue: the manifests and the assemblies in one folder.</summary>
internal sealed record ModelFolder(IReadOnlyList<Model> Models, IReadOnlyList<Manifest> Manifests)
{
    /// <summary>The built-in models too.</summary>
    public IEnumerable<ModelInfo> Infos =>
        BuiltInModels.All.Concat(Models).Select(model => model.Info).Concat(Manifests.Select(manifest => manifest.Info));

    /// <summary>What is wrong with each file or model that was left out.</summary>
    public IReadOnlyList<string> Skipped { get; private init; } = [];

    /// <exception cref="RequestException">Something in the folder is wrong.</exception>
    public static ModelFolder Read(string? folder)
    {
        var catalogue = ReadWhatIsSound(folder);
        return catalogue.Skipped is [var problem, ..] ? throw new RequestException(problem) : catalogue;
    }

    /// <summary>For a service, which one bad file must not stop.</summary>
    public static ModelFolder ReadWhatIsSound(string? folder)
    {
        if (string.IsNullOrEmpty(folder))
        {
            return new([], []);
        }

        if (!Directory.Exists(folder))
        {
            throw new RequestException($"The folder of models {Format.Quote(folder)} does not exist.");
        }

        var files =
            Directory.GetFiles(folder).Where(file => !Path.GetFileName(file).StartsWith('.')).Order(StringComparer.Ordinal).ToArray();
        var names =
            BuiltInModels.All.Select(model => model.Info.Name).Append(RunRequest.ProgramModel).ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<string> skipped = [];

        List<T> Sound<T>(string file, Func<List<T>> read, Func<T, ModelInfo> describe)
        {
            try
            {
                var models = read();
                return models.Select(describe).FirstOrDefault(info => !names.Add(info.Name)) is { } repeated
                    ? throw new RequestException($"The name {Format.Quote(repeated.Name)} of a model in {file} is already taken.")
                    : models;
            }
            catch (RequestException error)
            {
                skipped.Add(error.Message);
                return [];
            }
        }

        Model[] models =
        [
            .. files.Where(file => HasExtension(file, ".dll"))
                .SelectMany(file => Sound(file, () => ModelAssembly.Read(file), one => one.Info)),
        ];
        var manifests = files.Where(file => HasExtension(file, ".yaml", ".yml"))
            .SelectMany(file => Sound<Manifest>(file, () => [ManifestReader.Read(file)], one => one.Info));
        return new(models, [.. manifests]) { Skipped = skipped };
    }

    private static bool HasExtension(string file, params string[] extensions) =>
        extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);
}
