namespace Halfwidth.Planning;

/// <summary>The combinations of the inputs that a request varies. The last input changes fastest.</summary>
internal static class Scenarios
{
    private const long SeedSpacing = 0x9e3779b97f4a7;

    /// <summary>Each scenario as a request of its own, which varies nothing.</summary>
    public static List<RunRequest> Of(RunRequest request) => [.. Enumerable.Range(0, Count(request)).Select(index => At(request, index))];

    public static RunRequest At(RunRequest request, int index) =>
        VariedAt(request, index).Aggregate(request with { Vary = [] }, (scenario, input) => scenario.WithInput(input.Key, input.Value));

    /// <summary>A scenario's values of the inputs that vary.</summary>
    public static Dictionary<string, object> VariedAt(RunRequest request, int index)
    {
        var values = new object[request.Vary.Count];
        for (var i = values.Length - 1; i >= 0; i--)
        {
            (index, var place) = Math.DivRem(index, request.Vary[i].Values.Count);
            values[i] = request.Vary[i].Values[place];
        }

        return request.Vary.Select(variation => variation.Input).Zip(values).ToDictionary();
    }

    public static long SeedOf(RunRequest resolved, int index) =>
        resolved.IndependentStreams ? (resolved.Seed!.Value + index * SeedSpacing) & Limits.Seed : resolved.Seed!.Value;

    /// <exception cref="RequestException">They are too many, or ill defined.</exception>
    public static int Count(RunRequest request)
    {
        if (request.Vary.FirstOrDefault(variation => variation.Values.Count == 0) is { } empty)
        {
            throw new RequestException($"Give the values of {Format.Quote(empty.Input)}, as in 1,2,3 or 0.1:0.9:0.1.", "vary");
        }

        if (request.Vary.DistinctBy(variation => variation.Input.ToLowerInvariant()).Count() < request.Vary.Count)
        {
            throw new RequestException("An input is varied twice. Give all its values in one list.", "vary");
        }

        var count = request.Vary.Aggregate(1.0, (product, variation) => product * variation.Values.Count);
        return count <= Limits.Points
            ? (int)count
            : throw new RequestException($"The inputs that vary may make at most {Format.Count(Limits.Points)} combinations.", "vary");
    }

    public static RunRequest WithFirst(RunRequest request) =>
        Count(request) == 1 && request.Vary.Count == 0 ? request : At(request, 0) with { Vary = request.Vary };

    public static string Label(RunRequest whole, RunRequest scenario) =>
        Label(whole.Vary.ToDictionary(variation => variation.Input, variation => scenario.Inputs[variation.Input]));

    public static string Label(IReadOnlyDictionary<string, object> varied) =>
        string.Join(", ", varied.Select(input => $"{input.Key}={Format.Exact(input.Value)}"));

    /// <summary>What a comparison's checkpoints call one scenario's metric.</summary>
    public static string Name(int scenario, string metric) => $"{scenario}:{metric}";

    public static string MetricOf(string name) => name[(name.IndexOf(':') + 1)..];
}
