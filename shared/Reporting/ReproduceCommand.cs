using System.Globalization;
using System.Text.Json;
using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>The command that gives a result again.</summary>
internal static class ReproduceCommand
{
    private static readonly RunRequest Usual = new()
    {
        Confidence = RequestResolver.UsualConfidence,
        Generator = default(Simulation.Generator),
        MaxObservations = RequestResolver.UsualMaxObservations,
    };

    private static IEnumerable<Setting<RunRequest>> Repeatable => Settings.OfRun.Except([.. Settings.OfServers, ProgramSettings.Values]);

    /// <param name="more">The verb's own options.</param>
    public static string Of(string verb, RunRequest request, IEnumerable<string> more)
    {
        if (PythonFunction.Named(request.Model) is { File: null } function)
        {
            return InPython(verb, function.Name, request);
        }

        List<string> arguments = request.Model is { } model ? [model] : [];
        foreach (var input in FixedInputs(request))
        {
            arguments.AddRange("--set", input);
        }

        foreach (var variation in request.Vary)
        {
            arguments.AddRange("--vary", $"{variation.Input}={variation.Text}");
        }

        foreach (var metric in request.Metrics)
        {
            arguments.AddRange("--metric", MetricOption.Write(metric));
        }

        arguments.AddRange(Setting.Arguments(Repeatable, request, Usual));
        arguments.AddRange(request.Program is { } program ? [.. more, "--", .. program] : more);
        return $"halfwidth {verb} {string.Join(' ', arguments.Select(ShellQuoting.Quote))}";
    }

    public static IEnumerable<string> FixedInputs(RunRequest request) => request.Inputs
        .Where(input => request.Vary.All(variation => variation.Input != input.Key))
        .Select(input => $"{input.Key}={Format.Exact(input.Value)}");

    /// <summary>The call that runs a function which exists only in a Python session.</summary>
    private static string InPython(string verb, string function, RunRequest request)
    {
        static string Literal(object value) => value switch
        {
            true or "true" => "True",
            false or "false" => "False",
            System.Collections.IEnumerable items and not string => $"[{string.Join(", ", items.Cast<object>().Select(Literal))}]",
            _ when double.TryParse(Format.Exact(value), CultureInfo.InvariantCulture, out _) => Format.Exact(value),
            _ => JsonSerializer.Serialize(Format.Exact(value), ResultJson.Options),
        };
        static string? Mapping(IEnumerable<(string Name, object Value)> items) =>
            items.Any() ? $"{{{string.Join(", ", items.Select(item => $"{Literal(item.Name)}: {Literal(item.Value)}"))}}}" : null;

        var inputs = request.Inputs.ExceptBy(request.Vary.Select(variation => variation.Input), input => input.Key);
        List<(string Name, string? Value)> keywords =
        [
            ("vary", Mapping(request.Vary.Select(variation => (variation.Input, variation.Text.Contains(':') && variation.Numbers is not null ? variation.Text : (object)variation.Values)))),
            ("inputs", Mapping(inputs.Select(input => (input.Key, input.Value)))),
            ("metrics", request.Metrics.Count > 0 ? Literal(request.Metrics.Select(MetricOption.Write)) : null),
            .. Repeatable
                .Where(setting => setting.Get(request) is { } value && !value.Equals(setting.Get(Usual)))
                .Select(setting => (setting.Flag[2..].Replace('-', '_'), Literal(setting.Get(request)!))),
        ];
        var given = keywords.Where(keyword => keyword.Value is not null).Select(keyword => $"{keyword.Name}={keyword.Value}");
        return $"halfwidth.{verb}({string.Join(", ", given.Prepend(function))})";
    }
}
