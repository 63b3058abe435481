using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>A model that an engine can start.</summary>
internal sealed record CatalogueEntry(ModelInfo Info, Func<RunPlan, int, Recorder, ISimulation> Start)
{
    public Func<ModelInputs, string, ExactAnswer?> Exact { get; init; } = (_, _) => null;

    /// <summary>How long it may go without an observation, where the engine's own limit does not suit it.</summary>
    public TimeSpan? SilenceLimit { get; init; }

    /// <summary>Null unless it is a program.</summary>
    public Manifest? Manifest { get; init; }

    /// <summary>A hash of the code that a request would run, or null if that is Halfwidth's own.</summary>
    public Func<RunRequest, string?> Fingerprint { get; init; } = _ => null;

    /// <summary>The files that the fingerprint is of.</summary>
    public Func<RunRequest, IReadOnlyList<string>> Files { get; init; } = _ => [];

    public static CatalogueEntry Of(Model model)
    {
        // An assembly stays as it was loaded, whatever happens to its file.
        var fingerprint = model.File is { } file ? Engine.Fingerprint.Of([file]) : null;
        return new(model.Info, (plan, _, recorder) => model.Start(new(plan.Request.Inputs), recorder))
        {
            Exact = model.Exact,
            Fingerprint = _ => fingerprint,
            Files = _ => model.File is null ? [] : [model.File],
        };
    }
}

/// <summary>The models that an engine may run. A request names one; it never brings one with it.</summary>
internal sealed class Catalogue(IReadOnlyList<CatalogueEntry> entries)
{
    public static Catalogue BuiltIn { get; } = new([.. BuiltInModels.All.Select(CatalogueEntry.Of)]);

    public IReadOnlyList<CatalogueEntry> Entries => entries;

    public IReadOnlyList<ModelInfo> Models { get; } = [.. entries.Select(entry => entry.Info)];

    /// <summary>The built-in models and the others.</summary>
    public static Catalogue With(IEnumerable<Model> models, IEnumerable<Manifest> manifests) => new(
        [.. BuiltIn.Entries, .. models.Select(CatalogueEntry.Of), .. manifests.Select(ProgramModel.Of)]);

    /// <exception cref="RequestException">There is no such model.</exception>
    public CatalogueEntry Find(string? name)
    {
        var info = RequestResolver.FindModel(name, Models);
        return entries.First(entry => entry.Info.Name == info.Name);
    }
}
