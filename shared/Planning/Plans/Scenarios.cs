namespace Halfwidth.Planning;

/// <summary>The combinations of the inputs that a request varies. The last input changes fastest.</summary>
internal static class Scenarios
{
    /// <summary>Each scenario as a request of its own, which varies nothing.</summary>
    public static List<RunRequest> Of(RunRequest request)
    {
        if (request.Vary.FirstOrDefault(variation => variation.Values.Count == 0) is { } empty)
        {
            throw new RequestException($"Give the values of {Format.Quote(empty.Input)}, as in 1,2,3 or 0.1:0.9:0.1.", "vary");
        }

        if (request.Vary.DistinctBy(variation => variation.Input.ToLowerInvariant()).Count() < request.Vary.Count)
        {
            throw new RequestException("An input is varied twice. Give all its values in one list.", "vary");
        }

        if (request.Vary.Aggregate(1.0, (count, variation) => count * variation.Values.Count) > Limits.Points)
        {
            throw new RequestException($"The inputs that vary may make at most {Format.Count(Limits.Points)} combinations.", "vary");
        }

        List<RunRequest> points = [request with { Vary = [] }];
        foreach (var (input, values) in request.Vary)
        {
            points = [.. points.SelectMany(point => values.Select(value => point.WithInput(input, value)))];
        }

        return points;
    }

    public static RunRequest WithFirst(RunRequest request) =>
        request.Vary.Count == 0 ? request : Of(request)[0] with { Vary = request.Vary };

    public static string Label(RunRequest whole, RunRequest scenario) =>
        string.Join(", ", whole.Vary.Select(variation => $"{variation.Input}={Format.Exact(scenario.Inputs[variation.Input])}"));

    /// <summary>What a comparison's checkpoints call one scenario's metric.</summary>
    public static string Name(int scenario, string metric) => $"{scenario}:{metric}";

    public static string MetricOf(string name) => name[(name.IndexOf(':') + 1)..];
}
