using Halfwidth.Statistics;

namespace Halfwidth.Planning;

/// <summary>Checks the options of a search for the best scenario.</summary>
internal static class RaceOptions
{
    public static IReadOnlyList<Setting<RunRequest>> Unheeded { get; } =
        [.. Settings.OfRun.Where(setting => setting.Name is "quantiles" or "exceeds" or "variance" or "thresholds" or "replications" or "maxWarmup" or "controls")];

    /// <summary>The request with its objective and the metrics of its constraints first among its metrics.</summary>
    /// <param name="spell">Gives a metric's name as the model has it.</param>
    public static RunRequest Resolve(RunRequest request, Method method, Func<string, string> spell)
    {
        RefuseUnsuited(request, method);
        var input = request.Vary.FirstOrDefault(variation => variation.Input == request.Objective);
        if (input is not null && (request.SubjectTo.Count == 0 || request.SubjectTo.Any(one => one.Metric.Length == 0) || input.Numbers is null))
        {
            throw new RequestException(
                $"{Format.Printable(input.Input)} is an input. To seek its best value, give it numbers and add a constraint, such as "
                + "--subject-to \"wait<=5\".", "subjectTo");
        }

        var objective = input?.Input ?? spell(request.Objective!);
        Threshold[] constraints =
            [.. request.SubjectTo.Select(one => one with { Metric = one.Metric.Length > 0 ? spell(one.Metric) : objective })];
        var asked = request.Metrics.Select(metric => metric with { Name = spell(metric.Name) }).ToList();
        var names =
            constraints.Select(one => one.Metric).Prepend(objective).Skip(input is null ? 0 : 1).Union(asked.Select(metric => metric.Name));
        return request with
        {
            Minimise = request.Minimise is null ? null : objective,
            Maximise = request.Maximise is null ? null : objective,
            SubjectTo = constraints,
            Metrics = [.. names.Select(name => asked.Find(metric => metric.Name == name) ?? new(name))],
        };
    }

    /// <summary>No number of executions could tell on which side of a level a mean lies that is exactly on it.</summary>
    public static void RefuseExactConstraints(RunRequest resolved)
    {
        if (new RunPlan(resolved).Race is { } race && race.Constraints.FirstOrDefault(one => race.ToleranceOf(one) == 0) is { } exact)
        {
            throw new RequestException(
                $"The constraint {Format.Quote(exact.ToString())} needs a tolerance, and a percentage of 0 is none. Give one with "
                + "--absolute.", "subjectTo");
        }
    }

    private static void RefuseUnsuited(RunRequest request, Method method)
    {
        if (request is { Objective: null } or { Minimise: not null, Maximise: not null })
        {
            throw new RequestException("Name one metric to judge the scenarios by, with --minimise or with --maximise.", "minimise");
        }

        if (Scenarios.Count(request) < 2)
        {
            throw new RequestException("The best is picked from two or more scenarios, as in halfwidth best --vary staff=1:20.", "vary");
        }

        if (method is not (AutoMethod or IndependentMethod))
        {
            throw new RequestException("The best scenario is found with the method auto or independent.", "method");
        }

        if (Unheeded.FirstOrDefault(setting => setting.Get(request) is not null) is { } stray)
        {
            throw new RequestException(
                $"{stray.Flag} does not go with --minimise or --maximise, which compare means until one scenario is left.", stray.Name);
        }

        if (request.Metrics.Any(
            metric => metric.Quantiles.Count + metric.Exceeds.Count > 0 || metric.Variance || metric.Threshold is not null))
        {
            throw new RequestException("The best scenario is picked by means, so a metric takes no other statistic.", "metrics");
        }
    }
}
