using System.Text.RegularExpressions;
using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>A program as a model. <c>{seed}</c>, <c>{replication}</c> and the names of its inputs are replaced in its arguments.</summary>
internal static partial class ProgramModel
{
    /// <summary>The program that a user named on the command line. Each input that the request sets is a placeholder.</summary>
    public static CatalogueEntry Of(RunRequest request)
    {
        var arguments = request.Program!;
        if (request.Model is not null)
        {
            throw new RequestException(
                $"Give a model or a program, not both {Words.Quote(request.Model)} and {Words.Quote(arguments[0])}.", "model");
        }

        Executable.Find(arguments[0], workingDirectory: null);
        ModelInput[] inputs = [.. Scenarios.WithFirst(request).Inputs.Keys.Select(name => new ModelInput(name, InputType.Text, ""))];
        return Of(new Manifest(new(RunRequest.ProgramModel, arguments[0], inputs, []) { IsProgram = true }, arguments).Checked());
    }

    public static CatalogueEntry Of(Manifest manifest) =>
        new(manifest.Info, (plan, substream, recorder) => Start(manifest, plan, substream, recorder)) { SilenceLimit = manifest.Silence };

    private static ProgramSimulation Start(Manifest manifest, RunPlan plan, int substream, Recorder recorder)
    {
        var values = manifest.Info.Inputs.ToDictionary(
            input => input.Name,
            input => plan.Request.Inputs.TryGetValue(input.Name, out var value) ? Words.Exact(value) : input.Default ?? "");
        values["seed"] = Words.Exact(plan.ProgramSeed(substream));
        values["replication"] = Words.Exact(substream);
        values["polarity"] = recorder.StartsFull ? "full" : "empty";

        // One pass, so that a value which itself looks like a placeholder stays as it is.
        var arguments = manifest.Program.Skip(1).Select(
            argument => Placeholder().Replace(argument, match => values.GetValueOrDefault(match.Groups[1].Value, match.Value)));
        var (executable, channel) = (Executable.Find(manifest.Program[0], manifest.Folder), Channel.Open());
        var environment = new Dictionary<string, string>
        {
            ["HALFWIDTH_SEED"] = values["seed"],
            ["HALFWIDTH_REPLICATION"] = values["replication"],
            ["HALFWIDTH_RUN_SEED"] = Words.Exact(plan.Seed),
            ["HALFWIDTH_GENERATOR"] = plan.Request.Generator.ToString()!.ToLowerInvariant(),
            ["HALFWIDTH_PRECISION"] = Words.Exact(plan.Request.Precision ?? 0),
            ["HALFWIDTH_CONFIDENCE"] = Words.Exact(plan.Request.Confidence ?? 0),
            ["HALFWIDTH_CHANNEL"] = channel?.Path ?? "",
        };
        var child = ChildProcess.Start([executable, .. arguments], environment, manifest.Folder);
        return new(child, new(child.Output, recorder, plan, channel), channel);
    }

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();
}
