using System.Text.Json;
using Halfwidth.Simulation;

namespace Halfwidth.Planning;

/// <summary>Reads an operator's description of a program.</summary>
internal static class ManifestReader
{
    private static readonly Setting<RunRequest>[] Options = [Setting.Named(Settings.OfRun, "method"), .. ProgramSettings.All];

    public static Manifest Read(string path) => SettingsFile.Read(path, json =>
    {
        string[] known = ["name", "description", "program", "function", "inputs", "metrics", "silence", .. Setting.FieldNames(Options)];
        var fields = JsonFields.Of(json, "a manifest", known).ToDictionary();
        var options = fields.IntersectBy(Setting.FieldNames(Options), field => field.Key)
            .Aggregate(new RunRequest(), (request, field) => Setting.Named(Options, field.Key).Apply(request, field.Value));
        var program = ProgramOf(fields);
        var inputs = fields.TryGetValue("inputs", out var declared) ? JsonFields.Of(declared, "inputs") : [];
        var info = new ModelInfo(
            Field(fields, "name")?.Word() ?? Path.GetFileNameWithoutExtension(path),
            Field(fields, "description")?.Text ?? "",
            [.. inputs.Select(input => Guard(ReadInput(input.Name, input.Value), program))],
            Texts(fields, "metrics") ?? []);
        var manifest = new Manifest(info with { IsProgram = true, Defaults = DefaultsOf(options) }, program)
        {
            Folder = Path.GetDirectoryName(Path.GetFullPath(path)),
            Silence = Field(fields, "silence")?.Duration(),
            Options = options,
        };
        var templates = options.Templates.Select(file => Template.Read(manifest.FullPath(file)).Text).ToList();
        RefuseFreeText(info, [.. templates, .. options.Outputs]);
        return manifest.Checked(templates);
    });

    private static string[] ProgramOf(Dictionary<string, JsonElement> fields)
    {
        var hasProgram = fields.TryGetValue("program", out var arguments);
        if (hasProgram == fields.ContainsKey("function"))
        {
            throw new RequestException(
                "A manifest needs a program or a function, such as program: [python3, model.py] or function: shop.py:day");
        }

        var named = Field(fields, "function") ?? (arguments.ValueKind == JsonValueKind.String ? Field(fields, "program") : null);
        if (PythonFunction.Named(named?.Text.Trim()) is { } function)
        {
            return [function.Text];
        }

        return hasProgram
            ? JsonFields.Arguments("program", arguments)
            : throw named!.Value.Refuse("a Python file and a function, such as shop.py:day");
    }

    /// <summary>The options that the gateway must know of in order to plan a run. The lists stay with the engines.</summary>
    private static Dictionary<string, string>? DefaultsOf(RunRequest options)
    {
        var defaults = Options.Except(ProgramSettings.OfRunning).Where(option => !option.IsList && option.Get(options) is not null)
            .ToDictionary(option => option.Name, option => Format.Exact(option.Get(options)!));
        return defaults.Count > 0 ? defaults : null;
    }

    /// <summary>Refuses free text in a template, where it could become a setting or code, and in a path, where it could name any file.</summary>
    private static void RefuseFreeText(ModelInfo info, string[] texts)
    {
        foreach (var input in info.Inputs.Where(input => input is { Type: InputType.Text, Choices: null }))
        {
            if (texts.Any(text => text.Contains($"{{{input.Name}}}")))
            {
                throw new RequestException($"The text input {input.Name} goes into a template or an output, so it must list its choices.");
            }
        }
    }

    private static ModelInput ReadInput(string name, JsonElement json)
    {
        var fields = JsonFields.Of(json, $"the input {name}", ["type", "description", "default", "min", "max", "choices"]).ToDictionary();
        var choices = Texts(fields, "choices");
        var type = Field(fields, "type") switch
        {
            null => choices is null ? InputType.Number : InputType.Text,
            { } word when word.Is("integer") || word.Is("int") => InputType.Whole,
            { } word when word.Is("string") => InputType.Text,
            { } word when word.Is("boolean") || word.Is("bool") => InputType.Flag,
            { } word => word.OneOf<InputType>(),
        };
        var input = new ModelInput(name, type, Field(fields, "description")?.Text ?? "")
        {
            Min = Field(fields, "min")?.Number(double.MinValue, double.MaxValue),
            Max = Field(fields, "max")?.Number(double.MinValue, double.MaxValue),
            Choices = choices,
        };
        return Field(fields, "default") is { } usual
            ? input with { Default = Format.Exact(RequestResolver.ReadInput(input, usual.Text)) }
            : input;
    }

    /// <summary>Free text from a request must stay a value, neither code nor an option.</summary>
    private static ModelInput Guard(ModelInput input, string[] program)
    {
        var placeholder = $"{{{input.Name}}}";
        if (input is not { Type: InputType.Text, Choices: null })
        {
            return input;
        }

        for (var i = 1; i < program.Length; i++)
        {
            if (program[i].Contains(placeholder) && Interpreters.Running(program, i) is { } interpreter)
            {
                throw new RequestException(
                    $"The text input {input.Name} would be run as code by {interpreter}. Pass it to the program itself as an argument "
                        + "of its own, or list its choices.");
            }
        }

        var options = program.TakeWhile(argument => argument != "--");
        return input with { RefusesLeadingDash = options.Any(argument => argument.StartsWith('{') && argument.Contains(placeholder)) };
    }

    private static UserValue? Field(Dictionary<string, JsonElement> fields, string name) =>
        fields.TryGetValue(name, out var value) ? new(name, JsonFields.Text(name, value)) : null;

    private static string[]? Texts(Dictionary<string, JsonElement> fields, string name) =>
        fields.TryGetValue(name, out var value) ? [.. JsonFields.Items(value).Select(item => JsonFields.Text(name, item).Trim())] : null;
}
