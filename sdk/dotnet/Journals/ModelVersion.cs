using Halfwidth.Contracts;
using Halfwidth.Engine;

namespace Halfwidth;

/// <summary>
/// A model's files at one moment. A command may name a file that the model itself writes, which is no part of its version.
/// </summary>
internal sealed class ModelVersion(CatalogueEntry model, RunRequest request)
{
    private readonly OrderedDictionary<string, string> hashes =
        new(model.Files(request).Distinct().Select(file => KeyValuePair.Create(file, Fingerprint.HashOf(file))));

    public bool HasFiles => hashes.Count > 0;

    /// <summary>With no file left out, this is the model's fingerprint.</summary>
    public string Without(IEnumerable<string> written) =>
        Fingerprint.OfText(string.Concat(hashes.ExceptBy(written, file => file.Key).Select(file => file.Value)));

    /// <summary>The files that have changed since, other than the executable and scripts.</summary>
    public string[] WrittenSince() =>
        [.. model.Files(request).Skip(1).Distinct().Where(file => !Fingerprint.IsScript(file) && Fingerprint.HashOf(file) != hashes.GetValueOrDefault(file))];

    /// <summary>Whether these are the files that a result was computed with.</summary>
    public bool IsThatOf(RunResult result) =>
        Without(result.SavedExecutions?.WrittenFiles ?? []) == (result.SavedExecutions?.Fingerprint ?? result.Fingerprint);
}
