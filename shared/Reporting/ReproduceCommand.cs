using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>The command that gives a result again, quoted for a POSIX shell.</summary>
internal static class ReproduceCommand
{
    /// <param name="more">The verb's own options.</param>
    public static string Of(string verb, RunRequest request, IEnumerable<string> more)
    {
        List<string> arguments = request.Model is { } model ? [model] : [];
        foreach (var input in FixedInputs(request))
        {
            arguments.AddRange("--set", input);
        }

        foreach (var (input, values) in request.Vary)
        {
            arguments.AddRange("--vary", $"{input}={Format.Exact(values)}");
        }

        foreach (var metric in request.Metrics)
        {
            arguments.AddRange("--metric", MetricOption.Write(metric));
        }

        var usual = new RunRequest
        {
            Confidence = RequestResolver.UsualConfidence,
            Generator = default(Simulation.Generator),
            MaxObservations = RequestResolver.UsualMaxObservations,
        };
        arguments.AddRange(Setting.Arguments(Settings.OfRun.Except([.. Settings.OfServers, ProgramSettings.Values]), request, usual));
        arguments.AddRange(request.Program is { } program ? [.. more, "--", .. program] : more);
        return $"halfwidth {verb} {string.Join(' ', arguments.Select(Quote))}";
    }

    public static IEnumerable<string> FixedInputs(RunRequest request) => request.Inputs
        .Where(input => request.Vary.All(variation => variation.Input != input.Key))
        .Select(input => $"{input.Key}={Format.Exact(input.Value)}");

    public static string Quote(string argument) =>
        argument.Length > 0
        && argument.All(letter =>
            char.IsAsciiLetterOrDigit(letter) || "-_=+./:%@{}".Contains(letter) || (letter == ',' && !argument.Contains('{')))
        && !argument.Contains("..")
            ? argument
            : $"'{Format.Printable(argument).Replace("'", @"'\''")}'";
}
