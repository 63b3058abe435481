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
    /// <summary>The program or the Python function that a user named on the command line.</summary>
    /// <param name="folder">Where it runs, if not in the current folder.</param>
    public static CatalogueEntry Of(RunRequest request, string? folder = null)
    {
        var manifest = Manifest.Named(request) with { Folder = folder };
        if (manifest.Function is null)
        {
            manifest.RefuseTextThroughShell(Executable.Find(manifest.Program[0], folder), manifest.InputsOf(request));
        }

        return Of(manifest.Checked(request.Templates.Select(path => Template.Read(folder is null ? path : manifest.FullPath(path)).Text)));
    }

    public static CatalogueEntry Of(Manifest manifest) => Of(manifest, transcript: null);

    public static CatalogueEntry Of(Manifest manifest, Transcript? transcript)
    {
        if (manifest.Info.IsWorker)
        {
            return WorkerModel.Of(manifest);
        }

        // What a request for a catalogue's model says is never taken for the name of a file.
        IReadOnlyList<string> Files(RunRequest request) =>
            Fingerprint.FilesOf(manifest, request.Program is null ? text => text : Filler(manifest.InputsOf(request)));

        return new(manifest.Info, (plan, substream, recorder) => Start(manifest, plan, substream, recorder, transcript))
        {
            SilenceLimit = manifest.Silence,
            Manifest = manifest,
            Files = Files,
            Fingerprint = request => Fingerprint.Of(Files(request)),
        };
    }

    /// <summary>The request with the patterns of the manifest.</summary>
    public static RunRequest ReadingOf(Manifest manifest, RunRequest request) =>
        request with { Patterns = [.. manifest.Options.Patterns.Union(request.Patterns)] };

    private static ProgramSimulation Start(Manifest manifest, RunPlan plan, int substream, Recorder recorder, Transcript? transcript)
    {
        var values = manifest.InputsOf(plan.Request);
        var executable = Executable.Find(manifest.Program[0], manifest.Folder);
        manifest.RefuseTextThroughShell(executable, values);
        values["seed"] = Format.Exact(plan.ProgramSeed(substream));
        values["replication"] = Format.Exact(substream);
        values["polarity"] = recorder.StartsFull ? "full" : "empty";
        var fill = Filler(values);
        string[] command = [executable, .. manifest.Program.Skip(1).Select(fill)];
        var folder = manifest.UsesFiles ? PrivateFolder.Prepare(manifest, fill) : null;
        var channel = manifest.Options.Outputs.Count == 0 ? SdkChannel.Open() : null;
        var environment = new Dictionary<string, string>
        {
            ["HALFWIDTH_SEED"] = values["seed"],
            ["HALFWIDTH_REPLICATION"] = values["replication"],
            ["HALFWIDTH_RUN_SEED"] = Format.Exact(plan.Seed),
            ["HALFWIDTH_GENERATOR"] = Setting.Word(plan.Request.Generator)!,
            ["HALFWIDTH_PRECISION"] = Format.Exact(plan.Request.Precision ?? 0),
            ["HALFWIDTH_CONFIDENCE"] = Format.Exact(plan.Request.Confidence ?? 0),
            [SdkChannel.SocketVariable] = "",
            [SdkChannel.PipeVariable] = "",
        };
        if (channel is not null)
        {
            environment[channel.Variable] = channel.Path;
        }

        if (folder is not null)
        {
            command = Array.ConvertAll(command, folder.Redirect);
            environment["PWD"] = folder.Working;
        }

        var child = ChildProcess.Start(new(command, environment, folder?.Working ?? manifest.Folder) { Input = folder?.Input });
        var program = new RunningProgram(child, channel, folder, manifest.Options.OkExit) { Transcript = transcript };
        return new(program, ReadingOf(manifest, plan.Request), values["seed"], plan, recorder);
    }

    // One pass, so that a value which itself looks like a placeholder stays as it is.
    private static Func<string, string> Filler(Dictionary<string, string> values) =>
        text => Placeholder().Replace(text, match => values.GetValueOrDefault(match.Groups[1].Value, match.Value));

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();
}
