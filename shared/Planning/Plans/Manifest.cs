using Halfwidth.Simulation;

namespace Halfwidth.Planning;

/// <summary>A program that may be run as a model. It is read from a catalogue or a command line, never from a message.</summary>
/// <param name="Program">The program and its arguments, with a placeholder for each input.</param>
internal sealed record Manifest(ModelInfo Info, IReadOnlyList<string> Program)
{
    /// <summary>Becomes <c>empty</c> or <c>full</c>: how the replication is to start.</summary>
    public const string Polarity = "{polarity}";

    /// <summary>Where it runs, if not in the current folder.</summary>
    public string? Folder { get; init; }

    /// <summary>How long it may go without an observation.</summary>
    public TimeSpan? Silence { get; init; }

    /// <summary>How it is run and read: the fields of <see cref="ProgramSettings.OfRunning"/>, and patterns.</summary>
    public RunRequest Options { get; init; } = new();

    /// <summary>Each execution needs a folder of its own.</summary>
    public bool UsesFiles => Options.Outputs.Count + Options.Templates.Count > 0;

    /// <summary>Its arguments or templates carry the seed or the number of the replication. Known once it is <see cref="Checked"/>.</summary>
    public bool IsToldItsSeed { get; private init; }

    public string FullPath(string file) => Path.GetFullPath(file, Folder ?? Environment.CurrentDirectory);

    /// <param name="templates">The text of each template.</param>
    /// <exception cref="RequestException">An input would be ignored.</exception>
    public Manifest Checked(IEnumerable<string> templates)
    {
        string[] filledIn = [.. Program.Skip(1), .. templates];
        foreach (var name in Info.Inputs.Select(input => input.Name))
        {
            if (name is "seed" or "replication" or "polarity")
            {
                throw new RequestException($"An input cannot be called {name}: Halfwidth fills in {{{name}}} itself.", "inputs");
            }

            if (!filledIn.Any(text => text.Contains($"{{{name}}}")))
            {
                throw new RequestException(
                    $"The input {Format.Quote(name)} would not reach the program: put {{{Format.Printable(name)}}} in its arguments "
                        + "or in a template.",
                    "inputs");
            }
        }

        if (Options.Outputs.FirstOrDefault(IsShared) is { } shared)
        {
            throw new RequestException(
                $"Every execution would write {Format.Quote(shared)}, which lies outside its private folder. "
                    + "Give a relative path, or one with {seed} in it.",
                "outputs");
        }

        return this with
        {
            Info = Info with { CanStartFull = filledIn.Any(text => text.Contains(Polarity)) },
            IsToldItsSeed = filledIn.Any(text => text.Contains("{seed}") || text.Contains("{replication}")),
        };
    }

    private bool IsShared(string output) =>
        Path.IsPathRooted(output) && !output.Contains("{seed}")
            && Path.GetRelativePath(FullPath("."), output) is ['.', '.', ..] or [_, ':', ..];
}
