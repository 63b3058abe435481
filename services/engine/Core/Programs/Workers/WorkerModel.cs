using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>A Python function, or any program that follows the workers' protocol, as a model.</summary>
internal static class WorkerModel
{
    private const string HashSeed = "PYTHONHASHSEED";
    private static readonly Dictionary<string, string> ScriptPaths = [];

    public static CatalogueEntry Of(Manifest manifest)
    {
        var pool = new WorkerPool(() => StartOf(manifest));
        ISimulation Start(RunPlan plan, int substream, Recorder recorder)
        {
            var seed = plan.ProgramSeed(substream);
            var call = new WorkerCall(
                pool, Worker.Request(seed, substream, manifest.InputsOf(plan.Request)),
                name => plan.Wants(name) || (TimedName.Read(name) is { } point && plan.Wants(point.Curve)));
            return new ProgramSimulation(new(call, null, null, []), plan.Request, Format.Exact(seed), plan, recorder);
        }

        IReadOnlyList<string> Files(RunRequest request) => Fingerprint.FilesOf(manifest, text => text);

        string VersionOnDisk(RunRequest request)
        {
            var fingerprint = Fingerprint.Of(Files(request));
            pool.UseVersion(fingerprint);
            return fingerprint;
        }

        return new(manifest.Info, Start)
        {
            SilenceLimit = manifest.Silence,
            Manifest = manifest,
            Files = Files,
            Fingerprint = VersionOnDisk,
        };
    }

    private static ProcessStart StartOf(Manifest manifest)
    {
        var environment = new Dictionary<string, string>();
        if (manifest.Function is not { } function)
        {
            return new([Executable.Find(manifest.Program[0], manifest.Folder), .. manifest.Program.Skip(1)], environment, manifest.Folder);
        }

        // Otherwise each worker would go through a set of strings in an order of its own.
        environment[HashSeed] = Environment.GetEnvironmentVariable(HashSeed) ?? "0";

        // A function in a Python session is run by a copy of that session, so the script has no need of packages.
        string[] arguments = Environment.GetEnvironmentVariable(PythonFunction.ForkVariable) is { Length: > 0 }
            ? ["-I", "-S", Script("stand-in.py")]
            : [Script("worker.py"), function.Text];
        return new([Python(), .. arguments], environment, manifest.Folder);
    }

    private static string Python()
    {
        if (Environment.GetEnvironmentVariable("HALFWIDTH_PYTHON") is { Length: > 0 } chosen)
        {
            return Executable.Find(chosen, workingDirectory: null);
        }

        // On Windows a virtual environment has no python3, and the system's only opens a shop.
        string[] names = OperatingSystem.IsWindows() ? ["python", "py", "python3"] : ["python3", "python"];
        return names.Select(name => Executable.Locate(name, workingDirectory: null)).FirstOrDefault(path => path is not null)
            ?? throw new RequestException("Python was not found on the PATH. Install it, or name it in HALFWIDTH_PYTHON.");
    }

    private static string Script(string name)
    {
        lock (ScriptPaths)
        {
            if (!File.Exists(ScriptPaths.GetValueOrDefault(name)))
            {
                using var source = typeof(WorkerModel).Assembly.GetManifestResourceStream(name)!;
                using var copy = File.Create(ScriptPaths[name] = $"{TemporaryFolder.NewPath()}-{name}");
                source.CopyTo(copy);
            }

            return ScriptPaths[name];
        }
    }
}
