using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth;

/// <summary>
/// Runs a model on this machine's cores. A bad request throws <see cref="RequestException"/>; a model that breaks gives
/// a failed result; a cancellation gives a provisional one. A run that varies inputs is a comparison.
/// </summary>
public static class Simulate
{
    /// <summary>Runs a model with the inputs that it was made with.</summary>
    public static RunResult Run(IModel model, RunRequest? request = null, CancellationToken stop = default) =>
        Run(Own(ModelTypes.Of(model), request), stop);

    /// <summary>Runs a model with the inputs that the request gives.</summary>
    public static RunResult Run<TModel>(RunRequest? request = null, CancellationToken stop = default)
        where TModel : IModel => Run(Own(ModelTypes.Of(typeof(TModel)), request), stop);

    /// <summary>Runs the built-in model, the program or the Python function that the request names.</summary>
    public static RunResult Run(RunRequest request, CancellationToken stop = default) => Run(Named(request), stop);

    public static SweepResult Sweep<TModel>(RunRequest request, CancellationToken stop = default)
        where TModel : IModel => Sweep(Own(ModelTypes.Of(typeof(TModel)), request), stop);

    public static SweepResult Sweep(RunRequest request, CancellationToken stop = default) => Sweep(Named(request), stop);

    private static (Catalogue, RunRequest) Own(Model model, RunRequest? request) =>
        (new([CatalogueEntry.Of(model)]), (request ?? new()) with { Model = model.Info.Name, Program = null });

    private static (Catalogue, RunRequest) Named(RunRequest request) =>
        (Manifest.IsNamedBy(request) ? new([ProgramModel.Of(request)]) : Catalogue.BuiltIn, request);

    private static RunResult Run((Catalogue Catalogue, RunRequest Request) job, CancellationToken stop) =>
        new LocalRuns(job.Catalogue).Run(job.Request, stop);

    private static SweepResult Sweep((Catalogue Catalogue, RunRequest Request) job, CancellationToken stop)
    {
        var runs = new LocalRuns(job.Catalogue);
        var plan = runs.Plan(job.Request);
        return plan.Result(RunIds.Next(), runs.Run(plan.Points.Index(), stop).ToDictionary());
    }
}
