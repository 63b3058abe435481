using Halfwidth.Simulation;

namespace Halfwidth.Planning;

/// <summary>A sweep's points, each checked before any is run. They share a seed, so a curve is smoother than its band.</summary>
internal sealed record SweepPlan(RunRequest Request, IReadOnlyList<RunRequest> Points)
{
    public static SweepPlan Of(RunRequest asked, ModelInfo model, Func<RunRequest, RunRequest> resolve)
    {
        if (asked.Objective is not null)
        {
            throw new RequestException("A sweep lists every scenario. To pick one, ask for the best.", "minimise");
        }

        var varied = asked.Vary.Count > 0
            ? RequestResolver.ResolveVary(asked, model)
            : throw new RequestException("Say what to vary, as in --vary load=0.1:0.9:0.1.", "vary");
        var request = resolve(Scenarios.WithFirst(varied) with { Vary = [] }) with { Vary = varied.Vary };
        return new(request, Scenarios.Of(request));
    }

    public SweepResult Result(string id, IReadOnlyDictionary<int, RunResult> known) => new()
    {
        Id = id,
        Request = Request,
        Points = [.. Points.Select((point, i) => known.GetValueOrDefault(i) ?? new RunPlan(point).Queued(id: ""))],
    };
}
