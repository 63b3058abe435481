using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Cli;

/// <summary>The options that make up a request, for each command that takes one.</summary>
internal sealed class RequestOptions
{
    private readonly Argument<string?> model = new("model")
    {
        Description = "A model's name. For a program, put -- and its command line last",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> file = new("--file")
    {
        Description = "The request as YAML or JSON; flags override it",
        HelpName = "FILE",
    };
    private readonly Option<string[]> inputs = new("--set") { Description = "A model input; repeatable", HelpName = "name=value" };
    private readonly Option<string[]> metrics = new("--metric")
    {
        Description = "What to estimate, with its own precision if you like (wait:2%); repeatable",
        HelpName = "NAME",
    };

    private readonly Option<string[]> definitions = new("-D") { Description = "An Akaroa setting; repeatable", HelpName = "Name=Value" };
    private readonly SettingOptions<RunRequest> settings;

    private readonly Option<string[]>? vary;

    /// <param name="heeded">The settings that get flags, if not those of a run.</param>
    public RequestOptions(Command command, bool varies = false, IEnumerable<Setting<RunRequest>>? heeded = null)
    {
        command.Add(model);
        if (varies)
        {
            vary = new("--vary") { Description = "An input and its values, as 1,2,3 or 0.1:0.9:0.1; repeatable", HelpName = "name=values" };
            command.Add(vary);
        }

        command.Add(file);
        command.Add(inputs);
        command.Add(metrics);
        settings = new(
            command,
            (heeded ?? Settings.OfRun.Except([.. Settings.OfComparisons, .. Settings.OfRaces]))
                .Except([ProgramSettings.Values, .. Settings.OfStored]));
        command.Add(definitions);
    }

    public RunRequest Read(Invocation invocation)
    {
        var parsed = invocation.Parsed;
        var request = parsed.GetValue(file) is { } path ? SettingsFile.Read(path, RequestReader.Read) : new();
        if (invocation.Program is [])
        {
            throw new RequestException("Name a program after --, as in: halfwidth run -- python3 model.py --seed \"{seed}\"");
        }

        if (parsed.GetValue(model) is not null || invocation.Program is not null)
        {
            request = request with { Model = parsed.GetValue(model), Program = invocation.Program };
        }

        foreach (var input in parsed.GetValue(inputs) ?? [])
        {
            var (name, value) = Split(input, "--set", "load=0.9");
            request = request.WithInput(name, value);
        }

        if (vary is not null && parsed.GetValue(vary) is { Length: > 0 } varied)
        {
            request = request with
            {
                Vary = [.. varied.Select(text => Split(text, "--vary", "servers=1,2")).Select(one => Variation.Read(one.Name, one.Value))],
            };
        }

        if (parsed.GetValue(metrics) is { Length: > 0 } named)
        {
            request = request with { Metrics = Array.ConvertAll(named, MetricOption.Read) };
        }

        var defined = parsed.GetValue(definitions) ?? [];
        var hasFile = parsed.GetValue(file) is null && File.Exists(AkaroaSettings.FileName);
        return settings.Apply(parsed, hasFile || defined.Length > 0 ? ApplyAkaroa(request, hasFile, defined) : request);
    }

    private static RunRequest ApplyAkaroa(RunRequest request, bool hasFile, string[] defined)
    {
        var akaroa = new AkaroaSettings(setting => Terminal.Say($"Ignoring {setting}."));
        if (hasFile)
        {
            Terminal.Say($"Using the settings in ./{AkaroaSettings.FileName}.");
        }

        return defined.Aggregate(hasFile ? akaroa.ReadFile(AkaroaSettings.FileName, request) : request, akaroa.Apply);
    }

    public static (string Name, string Value) Split(string text, string option, string example) =>
        text.Split('=', 2) is [{ Length: > 0 } name, var value]
            ? (name.Trim(), value)
            : throw new RequestException($"{option} takes a name and a value, as in {option} {example}, not {Format.Quote(text)}.");
}
