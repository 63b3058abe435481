using System.Text.RegularExpressions;
using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// A program as a model. <c>{seed}</c>, <c>{replication}</c> and the names of its inputs are replaced in its arguments,
/// its templates and the names of its result files.
/// </summary>
internal static partial class ProgramModel
{
    /// <summary>The program that a user named on the command line. Each input that the request sets is a placeholder.</summary>
    public static CatalogueEntry Of(RunRequest request) => Of(ManifestOf(request));

    public static CatalogueEntry Of(Manifest manifest) => Of(manifest, transcript: null);

    public static CatalogueEntry Of(Manifest manifest, Transcript? transcript) =>
        new(manifest.Info, (plan, substream, recorder) => Start(manifest, plan, substream, recorder, transcript))
        {
            SilenceLimit = manifest.Silence,
            Manifest = manifest,

            // What a request to a server says is never taken for the name of a file.
            Fingerprint = request => Fingerprint.Of(manifest, request.Program is null ? text => text : Filler(InputsOf(manifest, request))),
        };

    /// <summary>The request with the patterns of the manifest.</summary>
    public static RunRequest ReadingOf(Manifest manifest, RunRequest request) =>
        request with { Patterns = [.. manifest.Options.Patterns.Union(request.Patterns)] };

    private static ProgramSimulation Start(Manifest manifest, RunPlan plan, int substream, Recorder recorder, Transcript? transcript)
    {
        var values = InputsOf(manifest, plan.Request);
        values["seed"] = Format.Exact(plan.ProgramSeed(substream));
        values["replication"] = Format.Exact(substream);
        values["polarity"] = recorder.StartsFull ? "full" : "empty";
        var fill = Filler(values);
        string[] command = [Executable.Find(manifest.Program[0], manifest.Folder), .. manifest.Program.Skip(1).Select(fill)];
        var folder = manifest.UsesFiles ? PrivateFolder.Prepare(manifest, fill) : null;
        var channel = manifest.Options.Outputs.Count == 0 ? SdkSocket.Open() : null;
        var environment = new Dictionary<string, string>
        {
            ["HALFWIDTH_SEED"] = values["seed"],
            ["HALFWIDTH_REPLICATION"] = values["replication"],
            ["HALFWIDTH_RUN_SEED"] = Format.Exact(plan.Seed),
            ["HALFWIDTH_GENERATOR"] = Setting.Word(plan.Request.Generator)!,
            ["HALFWIDTH_PRECISION"] = Format.Exact(plan.Request.Precision ?? 0),
            ["HALFWIDTH_CONFIDENCE"] = Format.Exact(plan.Request.Confidence ?? 0),
            ["HALFWIDTH_CHANNEL"] = channel?.Path ?? "",
        };
        if (folder is not null)
        {
            command = Array.ConvertAll(command, folder.Redirect);
            environment["PWD"] = folder.Working;
        }

        var child = ChildProcess.Start(new(command, environment, folder?.Working ?? manifest.Folder) { Input = folder?.Input });
        var program = new RunningProgram(child, channel, folder, manifest.Options.OkExit) { Transcript = transcript };
        return new(program, ReadingOf(manifest, plan.Request), values["seed"], plan, recorder);
    }

    private static Manifest ManifestOf(RunRequest request)
    {
        var arguments = request.Program!;
        if (request.Model is not null)
        {
            throw new RequestException(
                $"Give a model or a program, not both {Format.Quote(request.Model)} and {Format.Quote(arguments[0])}.", "model");
        }

        Executable.Find(arguments[0], workingDirectory: null);
        ModelInput[] inputs = [.. Scenarios.WithFirst(request).Inputs.Keys.Select(name => new ModelInput(name, InputType.Text, ""))];
        var manifest = new Manifest(new(RunRequest.ProgramModel, arguments[0], inputs, []) { IsProgram = true }, arguments) { Options = request };
        return manifest.Checked(request.Templates.Select(path => Template.Read(path).Text));
    }

    private static Dictionary<string, string> InputsOf(Manifest manifest, RunRequest request) => manifest.Info.Inputs.ToDictionary(
        input => input.Name,
        input => request.Inputs.TryGetValue(input.Name, out var value) ? Format.Exact(value) : input.Default ?? "");

    // One pass, so that a value which itself looks like a placeholder stays as it is.
    private static Func<string, string> Filler(Dictionary<string, string> values) =>
        text => Placeholder().Replace(text, match => values.GetValueOrDefault(match.Groups[1].Value, match.Value));

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();
}
