using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth.Planning;

/// <summary>Checks the options that concern programs and their executions, and picks the method that they imply.</summary>
internal static class ExecutionOptions
{
    public static RunRequest Resolve(RunRequest request, ModelInfo model)
    {
        RefuseMisplaced(request, model);
        foreach (var (name, text) in model.Defaults ?? new Dictionary<string, string>())
        {
            var setting = Setting.Named(Settings.OfRun, name);
            request = setting.Get(request) is null ? setting.Apply(request, text) : request;
        }

        var flag = FlagThatNeedsExecutions(request);
        if (flag is null)
        {
            return request;
        }

        if (request.Method is null || Method.Find(request.Method) is Auto2Method)
        {
            return model.IsProgram ? AsExecutions(request) : request with { Method = IndependentMethod.Word };
        }

        var method = Method.Find(request.Method)!;
        var suits = request.Take is null ? method.Sampling(new()) is { ManyShortReplications: true } : method is IndependentMethod;
        return suits ? request : throw new RequestException($"{flag} goes with the method independent, not {method.Name}.", "method");
    }

    /// <summary>The request for a program whose executions are taken to be whole experiments, though the user did not say so.</summary>
    public static RunRequest AsExecutions(RunRequest request) =>
        request with { Method = IndependentMethod.Word, Take = request.Take ?? (request.Options.Horizon is null ? Take.Auto : null) };

    private static string? FlagThatNeedsExecutions(RunRequest request) => request switch
    {
        { Take: not null } => "--take",
        { Replications: not null } => "--replications",
        { MinReplications: not null } => "--min-replications",
        { Values: true } => "--values",
        _ => null,
    };

    private static void RefuseMisplaced(RunRequest request, ModelInfo model)
    {
        if (request.Program is null && ProgramSettings.OfRunning.FirstOrDefault(setting => setting.Get(request) is not null) is { } stray)
        {
            throw new RequestException($"{stray.Flag} goes with a program after --, or in a model's manifest.", stray.Name);
        }

        if (!model.IsProgram && (request.Take is not null || request.Patterns.Count > 0))
        {
            throw new RequestException($"--pattern and --take say how to read a program, and {model.Name} is not one.", "model");
        }

        var cutsSeries = request.Options is { Horizon: not null } or { Warmup.Count: not 0 };
        if (cutsSeries && request.Take is not (null or Take.Mean or Take.Auto))
        {
            throw new RequestException("--take leaves one value for each execution, so it goes with no --warmup or --horizon.", "take");
        }
    }
}
