using System.Text.RegularExpressions;

namespace Halfwidth.Planning;

/// <summary>Akaroa's <c>Name = Value</c> settings, from its file or from <c>-D</c>.</summary>
/// <param name="ignore">Told of each setting that has no counterpart.</param>
internal sealed partial class AkaroaSettings(Action<string> ignore)
{
    public const string FileName = "Akaroa";

    private static readonly Dictionary<string, string> Fields = new(StringComparer.OrdinalIgnoreCase)
    {
        ["RelError"] = "precision",
        ["Precision"] = "precision",
        ["AbsError"] = "absolute",
        ["Confidence"] = "confidence",
        ["AnalysisMethod"] = "method",
        ["MaxTransientObs"] = "maxWarmup",
    };

    public RunRequest ReadFile(string path, RunRequest request)
    {
        var text = Comments().Replace(TextFile.ReadAll(path, SettingsFile.MostBytes), "");
        text = ParameterBlocks().Replace(text, block =>
        {
            ignore($"the settings of parameter {block.Groups[1]}: give them as --metric parameter{block.Groups[1]}:2%");
            return "\n";
        });
        try
        {
            return text.Split(['\n', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Aggregate(request, Apply);
        }
        catch (RequestException error)
        {
            throw new RequestException($"{path}: {error.Message}", error.Field);
        }
    }

    public RunRequest Apply(RunRequest request, string definition)
    {
        if (definition.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var quoted])
        {
            throw new RequestException($"Expected a setting such as RelError = 0.05, not {Format.Quote(definition)}.");
        }

        if (!Fields.TryGetValue(name, out var field))
        {
            ignore($"the Akaroa setting {Format.Quote(name)}, which has no counterpart.{Spelling.Suggest(name, Fields.Keys)}".TrimEnd('.'));
            return request;
        }

        // Akaroa's Independent takes the single observations to be independent.
        var value = quoted.Trim('"', '\'');
        if (field == "method")
        {
            value = Spelling.Resolve(value, ["spectral", "batch-means", "independent", "auto"], "analysis method");
            value = value == "independent" ? "classical" : value;
        }

        return Settings.OfRun.First(setting => setting.Name == field).Read(request, new(name, value));
    }

    [GeneratedRegex("(#|//).*")]
    private static partial Regex Comments();

    [GeneratedRegex(@"parameter\s+(\d+)\s*\{[^{}]*\}", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex ParameterBlocks();
}
