using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>The command that gives a result again, quoted for a POSIX shell.</summary>
public static class ReproduceCommand
{
    /// <param name="more">The verb's own options.</param>
    public static string Of(string verb, RunRequest request, IEnumerable<string> more)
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

        arguments.AddRange(request.Program is { } program ? [.. more, "--", .. program] : more);
        return $"halfwidth {verb} {string.Join(' ', arguments.Select(Quote))}";
    }

    public static string Quote(string argument) =>
        argument.Length > 0 && argument.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_=+./:%@{}".Contains(letter)) && !argument.Contains("..")
            ? argument
            : $"'{Words.Printable(argument).Replace("'", @"'\''")}'";
}
