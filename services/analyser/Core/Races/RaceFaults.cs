using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>Notices what would make the winner of a race meaningless, as early as it can be told.</summary>
internal sealed class RaceFaults(RunPlan plan, RacePool pool)
{
    private const int ScenariosSampled = 32;
    private const int RoundsOfSuspicion = 128;

    private readonly RacePlan race = plan.Race!;

    /// <param name="isDue">Scenarios are about to be dropped.</param>
    public Outcome? Find(bool isDue)
    {
        var (rounds, areExecutions) = (pool.Standings.Rounds, plan.Sampling.ManyShortReplications);
        var isFirstLook = isDue && !pool.Standings.HasJudged;
        var isEarlyLook = areExecutions && rounds <= Pool.EnoughExecutionsToJudge && pool.Replications >= Pool.EnoughExecutionsToJudge;
        if (isEarlyLook || isFirstLook)
        {
            return NeverCame() ?? Flawed(pool.Standings.Racing.Take(ScenariosSampled), flaw => flaw is { Missing: null, IsLasting: true })
                ?? (isFirstLook ? Copied() : null);
        }

        return areExecutions && isDue && rounds <= RoundsOfSuspicion && int.IsPow2(rounds) ? Copied() : null;
    }

    /// <summary>A scenario that sometimes gave no value may have been misjudged.</summary>
    public Outcome? Gaps() => Flawed(race.Everyone, _ => true);

    private Outcome? NeverCame()
    {
        Checkpoint[] sample = [.. race.Everyone.Take(ScenariosSampled).SelectMany(pool.Of)];
        if (OutputAdvice.NothingRead(sample) is { } failure)
        {
            return Outcome.Failed(failure);
        }

        return Array.Find(race.Decisive, metric => Array.TrueForAll(sample, one => one.Find(metric) is null)) is { } absent
            ? Outcome.Hopeless with { Warning = OutputAdvice.NeverObserved(new(absent), sample) }
            : null;
    }

    private Outcome? Flawed(IEnumerable<int> scenarios, Func<Flaw, bool> counts)
    {
        var metrics = race.Decisive;
        foreach (var (scenario, metric) in scenarios.SelectMany(_ => metrics, (scenario, metric) => (scenario, metric)))
        {
            if (new Assessor(plan, pool.Of(scenario), 1).FlawOf(metric) is { } flaw && counts(flaw))
            {
                var label = Scenarios.Label(plan.Request, Scenarios.At(plan.Request, scenario));
                return Outcome.Hopeless with
                {
                    Warning = new(flaw.Code, Format.Printable($"{metric} with {label}: {flaw.Reason}"), metric),
                };
            }
        }

        return null;
    }

    /// <summary>One scenario may well be constant, so only those that vary can show that replications are copies.</summary>
    private Outcome? Copied()
    {
        var metrics = race.Decisive;
        if (!plan.Sampling.ManyShortReplications)
        {
            return DuplicateReplications.Find(plan, pool.Of(pool.Standings.Racing[0]), metrics) is { } twins ? Outcome.Failed(twins) : null;
        }

        if (race.Everyone.Select(pool.Of).FirstOrDefault(executions => !DuplicateReplications.AreAlike(executions, metrics)) is { } varying)
        {
            return DuplicateReplications.Find(plan, varying, metrics) is { } failure ? Outcome.Failed(failure) : null;
        }

        var mayBeRareEvent = race.Everyone.Any(scenario => metrics.Any(metric => pool.Of(scenario)[0].SummaryOf(metric).Tail.Mean == 0));
        return mayBeRareEvent ? null : Outcome.Hopeless with { Warning = Advice.NothingVaried(plan) };
    }
}
