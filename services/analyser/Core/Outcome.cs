using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>How a run ended.</summary>
/// <param name="Remedy">How the user could get more observations.</param>
internal sealed record Outcome(RunStatus Status, string Remedy = "", Warning? Warning = null, string? Error = null)
{
    public static Outcome Converged { get; } = new(RunStatus.Converged);

    public static Outcome Hopeless { get; } = new(RunStatus.Inconclusive, "raise --max-observations");

    public static Outcome AtLimit { get; } =
        Hopeless with { Warning = new("max-observations", "The run reached its limit of observations, which --max-observations sets.") };

    public static Outcome AllReplications { get; } = new(RunStatus.Inconclusive, "raise --replications, or leave it out");

    public static Outcome OutOfTime { get; } =
        new(RunStatus.Inconclusive, "raise --max-time", new("max-time", "The run reached its time limit, which --max-time sets."));

    public static Outcome WarmupTooLong { get; } =
        new(RunStatus.Inconclusive, "raise --max-warmup", new("max-warmup", "The warm-up outlasted its limit, which --max-warmup sets."));

    public static Outcome Stopped { get; } =
        new(RunStatus.Stopped, "let it run longer", new("stopped", "The run was stopped before it was done."));

    public static Outcome Outgrown { get; } = new(RunStatus.Stopped, "let it run longer");

    public static Outcome EndedByItself { get; } = new(RunStatus.Inconclusive, "let the model run on", new(
        "ended",
        "The model ended by itself before the run was done. Let it run until it is stopped or, if each execution is a whole " +
        "experiment, use --method independent. That takes the mean of each name's values; --take last takes the final one."));

    public static Outcome RaceAtLimit { get; } = Hopeless with
    {
        Warning = new(
            "max-observations",
            "The run reached its limit before one scenario was left. Raise --indifference if so small a difference does not matter, or "
            + "else --max-observations."),
    };

    public static Outcome Infeasible { get; } = Hopeless with { Warning = new("infeasible", "No scenario meets the constraints.") };

    public static Outcome NoIndifference { get; } = Hopeless with
    {
        Warning = new(
            "no-indifference",
            "The leading scenario's mean is 0, so a percentage of it is no indifference. Say what difference is too small to matter with "
            + "--indifference."),
    };

    public static Outcome Failed(string error) => new(RunStatus.Failed, Error: error);

    public static Outcome KillsEngines(RunRequested run, int engines) => Failed(
        $"The run {run.RunId} of {Format.Printable(run.Request.ModelName ?? "")} has killed its engine {engines} times in a row and got no "
            + "further, so it was given up. The model may overflow its stack, crash its process or exhaust the memory. Try it without a "
            + "server.");
}
