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

    /// <summary>Null unless the model is a Python function, whose name is then the whole of the program.</summary>
    public PythonFunction? Function => Program is [var only] ? PythonFunction.Named(only) : null;

    /// <summary>Each execution needs a folder of its own.</summary>
    public bool UsesFiles => Options.Outputs.Count + Options.Templates.Count > 0;

    /// <summary>Its arguments or templates carry the seed or the number of the replication. Known once it is <see cref="Checked"/>.</summary>
    public bool IsToldItsSeed { get; private init; }

    /// <summary>Whether a request names a program or a Python function, and not a model in a catalogue.</summary>
    public static bool IsNamedBy(RunRequest request) => request.Program is not null || PythonFunction.Named(request.Model) is not null;

    /// <summary>The manifest, as yet unchecked, of what a request names. Its inputs are those that the request sets.</summary>
    public static Manifest Named(RunRequest request)
    {
        if (request is { Model: not null, Program: [var program, ..] })
        {
            throw new RequestException(
                $"Give a model or a program, not both {Format.Quote(request.Model)} and {Format.Quote(program)}.", "model");
        }

        var arguments = request.Program ?? [request.Model!];
        ModelInput[] inputs = [.. Scenarios.WithFirst(request).Inputs.Keys.Select(name => new ModelInput(name, InputType.Text, ""))];
        var isWorker = request.Worker || (arguments is [var only] && PythonFunction.Named(only) is not null);
        return new(
            new(request.ModelName!, arguments[0], inputs, []) { IsProgram = true, IsWorker = isWorker }, arguments)
        { Options = request };
    }

    public string FullPath(string file) => Path.GetFullPath(file, Folder ?? Environment.CurrentDirectory);

    /// <summary>Each input's value as text.</summary>
    public Dictionary<string, string> InputsOf(RunRequest request) => Info.Inputs.ToDictionary(
        input => input.Name,
        input => request.Inputs.TryGetValue(input.Name, out var value) ? Format.Exact(value) : input.Default ?? "");

    /// <param name="executable">The file that the program's name has turned out to mean.</param>
    /// <exception cref="RequestException">It is a batch file, and an input is free text.</exception>
    public void RefuseTextThroughShell(string executable, Dictionary<string, string> values)
    {
        bool IsFreeText(ModelInput input) => input is { Type: InputType.Text, Choices: null }
            && Program.Any(argument => argument.Contains($"{{{input.Name}}}"))
            && values[input.Name].Length > 0
            && !double.TryParse(values[input.Name], System.Globalization.CultureInfo.InvariantCulture, out _);
        if (Interpreters.IsBatchFile(executable) && Info.Inputs.FirstOrDefault(IsFreeText) is { } text)
        {
            throw new RequestException(
                $"The text input {Format.Quote(text.Name)} cannot go to {Format.Quote(Path.GetFileName(executable))}, since a shell reads "
                + "a batch "
                    + "file's arguments and could run them. Give a number, or start the program itself.",
                "inputs");
        }
    }

    /// <param name="templates">The text of each template.</param>
    /// <exception cref="RequestException">An input would be ignored.</exception>
    public Manifest Checked(IEnumerable<string> templates)
    {
        string[] filledIn = [.. Program.Skip(1), .. templates];
        string[] reserved = ["seed", "replication", "polarity"];
        if (Info.Inputs.FirstOrDefault(input => reserved.Contains(input.Name)) is { Name: var taken })
        {
            throw new RequestException($"An input cannot be called {taken}: Halfwidth fills in {{{taken}}} itself.", "inputs");
        }

        if (Options.Worker || Function is not null)
        {
            return CheckedAsWorker([.. reserved, .. Info.Inputs.Select(input => input.Name)]);
        }

        foreach (var name in Info.Inputs.Select(input => input.Name))
        {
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

    private Manifest CheckedAsWorker(string[] placeholders)
    {
        if (UsesFiles || Options.Patterns.Count > 0 || placeholders.Any(name => Program.Any(argument => argument.Contains($"{{{name}}}"))))
        {
            throw new RequestException(
                "A worker is sent its seeds and inputs, and answers with its values. So it takes no placeholder, template, output or "
                + "pattern.",
                "program");
        }

        if (Function is { } function && !PythonFunction.IsInSession)
        {
            var file = function.File ?? throw new RequestException(
                $"The function {Format.Quote(function.Name)} existed only in a Python session. Run it from there, or put it in a file.",
                "model");
            TextFile.Open(Folder is null ? file : FullPath(file)).Dispose();
        }

        return this with { Info = Info with { IsWorker = true }, IsToldItsSeed = true };
    }

    private bool IsShared(string output) =>
        Path.IsPathRooted(output) && !output.Contains("{seed}")
            && Path.GetRelativePath(FullPath("."), output) is ['.', '.', ..] or [_, ':', ..];
}
