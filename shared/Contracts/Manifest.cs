using Halfwidth.Simulation;

namespace Halfwidth.Contracts;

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

    /// <exception cref="RequestException">An input would be ignored.</exception>
    public Manifest Checked()
    {
        foreach (var name in Info.Inputs.Select(input => input.Name))
        {
            if (name is "seed" or "replication" or "polarity")
            {
                throw new RequestException($"An input cannot be called {name}: Halfwidth fills in {{{name}}} itself.", "inputs");
            }

            if (!Program.Skip(1).Any(argument => argument.Contains($"{{{name}}}")))
            {
                throw new RequestException(
                    $"The input {Words.Quote(name)} would not reach the program: put {{{Words.Printable(name)}}} in its arguments.",
                    "inputs");
            }
        }

        return this with { Info = Info with { CanStartFull = Program.Any(argument => argument.Contains(Polarity)) } };
    }
}
