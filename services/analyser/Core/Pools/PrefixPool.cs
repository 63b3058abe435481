using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>
/// Pools short replications in order of substream, with no gaps. Those that end first tend to be unlike the rest, so
/// pooling them as they arrive would be biased.
/// </summary>
/// <param name="first">The size of the first set.</param>
/// <param name="most">The size of the last.</param>
internal sealed class PrefixPool(long limit, int first, int most) : Pool
{
    private const int LooksPerDoubling = 32;

    private readonly List<Checkpoint> prefix = [];
    private readonly Dictionary<int, Checkpoint> ahead = [];
    private Checkpoint[]? accepted;
    private long observations;
    private long curvePoints;

    public override IReadOnlyList<Checkpoint> Accepted =>
        accepted ??= [.. prefix, .. ahead.Values.Where(IsWhole).OrderBy(one => one.Substream)];

    public override int Executions => prefix.Count + ahead.Count;

    public override Dictionary<int, long> Lengths() => [];

    public override bool HasWaitedLongEnough(RunPlan plan) => Current.Count >= EnoughExecutionsToJudge;

    public override bool CanGrow(double factor, RunPlan plan) =>
        base.CanGrow(factor, plan) && factor * Current.Count <= Limits.ShortReplications;

    public override void Add(Checkpoint checkpoint)
    {
        if (checkpoint.Substream >= prefix.Count && !checkpoint.IsOfSeries && ahead.TryAdd(checkpoint.Substream, checkpoint))
        {
            accepted = null;
        }
    }

    public override bool Advance()
    {
        while (Failure is null && Ending == Ending.None && ahead.Remove(prefix.Count, out var next) && (Failure = next.Failure) is null)
        {
            prefix.Add(next.Curves.Count == 0 || prefix.Count == 0 ? next : WithTimesOf(prefix[^1], next));
            observations += next.Observations;
            curvePoints += next.Curves.Sum(curve => curve.Values.Length);
            var isLast = observations >= limit || curvePoints >= Limits.CurvePointsInRun || prefix.Count == most;
            if (isLast || (prefix.Count >= first && prefix.Count > Current.Count + Current.Count / LooksPerDoubling))
            {
                // An execution that was cut off at the limit is not like the others.
                var whole = next.Ending == Ending.AtLimit ? prefix[..^1] : [.. prefix];
                return MoveTo(whole, observations, isLast ? Ending.AtLimit : Ending.None);
            }
        }

        return false;
    }

    public override CheckpointsAwaited Awaited(string runId, bool listMissing) => new(
        runId, 0, prefix.Count, listMissing ? [.. Enumerable.Range(prefix.Count, Limits.ShortReplicationsAhead).Except(ahead.Keys)] : [])
    {
        AreExecutions = true,
        Finished = [.. ahead.Values.Where(IsWhole).Select(checkpoint => checkpoint.Substream)],
    };

    private static bool IsWhole(Checkpoint checkpoint) => checkpoint.Failure is null;

    /// <summary>Times that are the same as before are kept once, which halves the memory of a curve.</summary>
    private static Checkpoint WithTimesOf(Checkpoint before, Checkpoint next) => next with
    {
        Curves =
        [
            .. next.Curves.Select(
                curve => before.CurveOf(curve.Name)?.Times is { } times && times.SequenceEqual(curve.Times)
                    ? curve with { Times = times }
                    : curve),
        ],
    };
}
