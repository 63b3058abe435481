using System.Text.RegularExpressions;
using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>A program as a model. <c>{seed}</c>, <c>{replication}</c> and the names of its inputs are replaced in its arguments.</summary>
public sealed partial record ProgramModel(ModelInfo Info, IReadOnlyList<string> Arguments)
{
    public string? WorkingDirectory { get; init; }

    /// <summary>The program that a user named on the command line. Each input that the request sets is a placeholder.</summary>
    public static ProgramModel Of(RunRequest request)
    {
        var arguments = request.Program!;
        if (request.Model is not null)
        {
            throw new RequestException($"Give a model or a program, not both {Words.Quote(request.Model)} and {Words.Quote(arguments[0])}.", "model");
        }

        Executable.Find(arguments[0], workingDirectory: null);
        if (request.Inputs.Keys.FirstOrDefault(name => !arguments.Any(argument => argument.Contains($"{{{name}}}"))) is { } unused)
        {
            throw new RequestException($"The input {Words.Quote(unused)} would not reach the program: put {{{Words.Printable(unused)}}} in its arguments.", "inputs");
        }

        ModelInput[] inputs = [.. request.Inputs.Keys.Select(name => new ModelInput(name, InputType.Text, ""))];
        return new(new(RunRequest.ProgramModel, arguments[0], inputs, []) { IsProgram = true }, arguments);
    }

    public CatalogueEntry ToEntry() => new(Info, (plan, substream, recorder) =>
    {
        var values = plan.Request.Inputs.ToDictionary(input => input.Key, input => Words.Exact(input.Value));
        values["seed"] = Words.Exact(plan.ProgramSeed(substream));
        values["replication"] = Words.Exact(substream);

        // One pass, so that a value which itself looks like a placeholder stays as it is.
        var arguments = Arguments.Skip(1).Select(argument => Placeholder().Replace(argument, match => values.GetValueOrDefault(match.Groups[1].Value, match.Value)));
        var environment = new Dictionary<string, string>
        {
            ["HALFWIDTH_SEED"] = values["seed"],
            ["HALFWIDTH_REPLICATION"] = values["replication"],
        };
        var child = ChildProcess.Start([Executable.Find(Arguments[0], WorkingDirectory), .. arguments], environment, WorkingDirectory);
        return new ProgramSimulation(child, new(child.Output, recorder, plan));
    });

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();
}
