using Halfwidth.Contracts;
using Halfwidth.Planning;
using MathNet.Numerics;

namespace Halfwidth.Analyser;

/// <summary>Notices replications that are copies of one another, whose agreement would pass for precision.</summary>
internal static class DuplicateReplications
{
    private const int ComparedBatches = 128;
    private const int LeastChanges = 32;
    private const int IdenticalExecutions = 30;
    private const int DigitsOfSetting = 3;
    private const double ChanceOfRuns = 1e-8;

    // Values with many digits seldom repeat at all.
    private const double ChanceOfRunsOfFractions = 3e-4;

    /// <summary>The reason to fail the run, if there is one.</summary>
    public static string? Find(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics)
    {
        if (plan.IsOfExecutions && ComeInRuns(checkpoints, metrics))
        {
            return "Executions that ran at about the same time gave identical values, so the model seems to take its seed from the "
                + $"clock and no interval would be honest. {Remedy(plan)}";
        }

        var twins = Name(plan, checkpoints, metrics);
        return twins is null
            ? null
            : $"{twins} gave identical observations, so the model ignores its seed and no interval would be honest. {Remedy(plan)}";
    }

    /// <summary>Names the identical replications, as in "Replications 0 and 1", or gives null if all differ.</summary>
    public static string? Name(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics) =>
        plan.Sampling.ManyShortReplications ? AmongShort(checkpoints, metrics) : AmongLong(checkpoints, metrics);

    public static string Remedy(RunPlan plan) => plan.Request.Program is null || plan.NamesWorker
        ? "Draw every random number from the streams or the seed that the replication is given."
        : "Put {seed} in its arguments, as in --seed \"{seed}\", or have it read HALFWIDTH_SEED.";

    private static string? AmongShort(IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics)
    {
        if (checkpoints.Count < IdenticalExecutions || !AreAlike(checkpoints, metrics))
        {
            return null;
        }

        // A count of rare events may stay at 0 beside a setting such as 0.9 that is only echoed, but a result has many digits.
        double[] values = [.. metrics.Select(metric => checkpoints[0].SummaryOf(metric).Tail.Mean)];
        var fractions = Array.FindAll(values, value => !double.IsInteger(value));
        var isResult = Array.Exists(fractions, IsResult);
        return isResult || (fractions.Length > 0 && !Array.Exists(values, IsIndicator))
            ? $"The first {IdenticalExecutions} replications"
            : null;
    }

    /// <summary>Many executions have all given the same values, and none of those is a 0 or 1 that a rare event might change.</summary>
    public static bool AreStuck(IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics) =>
        checkpoints.Count >= IdenticalExecutions
        && AreAlike(checkpoints, metrics)
        && !metrics.Any(metric => IsIndicator(checkpoints[0].SummaryOf(metric).Tail.Mean));

    private static bool IsIndicator(double value) => value is 0 or 1;

    public static bool AreAlike(IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics) =>
        metrics.All(metric => checkpoints.All(checkpoint => checkpoint.SummaryOf(metric).Tail == checkpoints[0].SummaryOf(metric).Tail))
        && checkpoints.All(
            checkpoint => checkpoint.Curves.Select(curve => curve.Total).SequenceEqual(checkpoints[0].Curves.Select(curve => curve.Total)));

    /// <summary>Neighbouring executions differ far less often than they would in a random order.</summary>
    private static bool ComeInRuns(IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics)
    {
        var outcomes = checkpoints
            .Select(checkpoint =>
                metrics.Select(metric => checkpoint.SummaryOf(metric).Tail.Mean)
                    .Concat(checkpoint.Curves.Select(curve => curve.Total))
                    .Aggregate(0L, Mix))
            .ToList();
        var changes = outcomes.Zip(outcomes.Skip(1)).Count(pair => pair.First != pair.Second);
        var counts = outcomes.CountBy(outcome => outcome).Select(alike => alike.Value).ToList();
        if (counts.Count < 2 || 2 * changes >= outcomes.Count)
        {
            return false;
        }

        // The orders with so few changes, at most, over all the orders of these outcomes.
        var logFew = SpecialFunctions.BinomialLn(outcomes.Count - 1, changes) + Math.Log(changes * counts.Count) + changes * Math.Log(counts.Count - 1);
        var logAll = SpecialFunctions.FactorialLn(outcomes.Count) - counts.Sum(SpecialFunctions.FactorialLn);
        var hasFractions = metrics.Any(metric => checkpoints.Any(one => IsResult(one.SummaryOf(metric).Tail.Mean)));
        return logFew - logAll < Math.Log(hasFractions ? ChanceOfRunsOfFractions : ChanceOfRuns);
    }

    private static bool IsResult(double value) => !double.IsInteger(value) && Format.Rounded(value, DigitsOfSetting) != Format.Exact(value);

    private static long Mix(long hash, double value) =>
        (long.RotateLeft(hash, 23) ^ BitConverter.DoubleToInt64Bits(value)) * 0x2545f4914f6cdd1d + 1;

    private static string? AmongLong(IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics)
    {
        var seen = new Dictionary<long, int>();
        for (var i = 0; i < checkpoints.Count && checkpoints.Count > 1; i++)
        {
            if (HashOfStart(checkpoints[i], metrics) is { } hash && !seen.TryAdd(hash, checkpoints[i].Substream))
            {
                return $"Replications {seen[hash]} and {checkpoints[i].Substream}";
            }
        }

        return null;
    }

    /// <summary>A hash of the first batch means, or null if they vary too little for a match to be more than chance.</summary>
    private static long? HashOfStart(Checkpoint checkpoint, IReadOnlyList<string> metrics)
    {
        var (hash, changes) = (0L, 0);

        // A counter is the same in every replication, whatever the seed.
        foreach (var metric in metrics.Where(metric => checkpoint.Find(metric)?.Notes is { SteadySteps: 0, LeftOutAs: null }))
        {
            var batches = checkpoint.SummaryOf(metric).Batches.Span;
            for (var j = 2; j < Math.Min(batches.Length, ComparedBatches); j++)
            {
                hash = Mix(hash, batches[j].Mean);
                changes += batches[j].Mean == batches[j - 2].Mean ? 0 : 1;
            }
        }

        return changes >= LeastChanges ? hash : null;
    }
}
