using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>The command that gives a result again, quoted for a POSIX shell.</summary>
public static class ReproduceCommand
{
    public static string Of(RunResult result) => result.Request.Parallel is { Count: null } && new RunPlan(result.Request).Shape == RunShape.Elastic
        ? "halfwidth replay result.json (save this result as JSON first: an elastic run depends on timing)"
        : string.Join(' ', Arguments(result.Request).Select(Quote).Prepend("halfwidth run"));

    public static IEnumerable<string> Arguments(RunRequest request)
    {
        List<string> arguments = request.Model is { } model ? [model] : [];
        foreach (var (name, value) in request.Inputs)
        {
            arguments.AddRange("--set", $"{name}={Words.Exact(value)}");
        }

        foreach (var metric in request.Metrics)
        {
            arguments.AddRange("--metric", MetricOption.Write(metric));
        }

        var usual = new RunRequest
        {
            Confidence = RequestResolver.UsualConfidence,
            Generator = default(Simulation.Generator),
            Method = Statistics.Method.Default.Name,
            MaxObservations = RequestResolver.UsualMaxObservations,
        };
        foreach (var setting in Settings.OfRun.Except(Settings.OfServers))
        {
            if (setting.Get(request) is { } value && !value.Equals(setting.Get(usual)))
            {
                arguments.AddRange(setting.Flag, Words.Exact(value));
            }
        }

        return request.Program is { } program ? [.. arguments, "--", .. program] : arguments;
    }

    public static string Quote(string argument) =>
        argument.Length > 0 && argument.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_=+./:%@{}".Contains(letter)) && !argument.Contains("..")
            ? argument
            : $"'{Words.Printable(argument).Replace("'", @"'\''")}'";
}
