using System.Runtime.InteropServices;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Means and paired differences of executions. Sums are kept and brought up to date, so a look costs little.</summary>
internal sealed class ExecutionEvidence(RunPlan plan, RacePool pool) : Evidence
{
    private const int FirstStage = 20;
    private const int LooksPerDoubling = 64;

    private readonly Dictionary<string, Column?[]> columns = [];
    private readonly Dictionary<int, Pairs[]> gaps = [];

    public override int Freedom => pool.Standings.Rounds - 1;

    public override int Leaders => 16;

    // Executions that have missed the long waits have both a low mean and a low variance, and nothing in them shows it.
    public override double AllowanceForSkew => 1 + 100.0 / pool.Standings.Rounds;

    public override bool IsDue => pool.Standings.Rounds is var rounds
        && rounds >= (plan.Request.MinReplications ?? FirstStage)
        && rounds % Math.Max(1, (1 << int.Log2(rounds)) / LooksPerDoubling) == 0;

    public override Gauge Of(int scenario, string metric)
    {
        var column = ColumnOf(scenario, metric);
        return GaugeOf(column.Total, column.IsWhole);
    }

    public override Gauge Gap(int scenario, int leader)
    {
        var (own, theirs) = (ColumnOf(scenario, plan.Race!.Objective), ColumnOf(leader, plan.Race.Objective));
        ref var pairs = ref (CollectionsMarshal.GetValueRefOrAddDefault(gaps, leader, out _) ??= new Pairs[plan.Race.Count])[scenario];
        for (; pairs.Seen < Math.Min(own.Values.Count, theirs.Values.Count); pairs.Seen++)
        {
            pairs.Total = With(pairs.Total, own.Values[pairs.Seen] - theirs.Values[pairs.Seen]);
        }

        return GaugeOf(pairs.Total, own.IsWhole && theirs.IsWhole);
    }

    public override void KeepOnly(IReadOnlyCollection<int> leaders)
    {
        foreach (var former in gaps.Keys.Except(leaders).ToList())
        {
            gaps.Remove(former);
        }
    }

    private static Batch With(Batch total, double value) => double.IsNaN(value) ? total : total.Merge(new(1, value, 0));

    /// <summary>Counts that have never differed may yet do so, so they are taken to have differed three times more, by 1.</summary>
    private static Gauge GaugeOf(Batch total, bool isWhole) => total.Weight < 2
        ? Gauge.Unknown with { Mean = total.Weight == 0 ? double.NaN : total.Mean }
        : new(total.Mean, (total.Squares + (isWhole ? 3 : 0)) / (total.Weight * (total.Weight - 1)));

    private Column ColumnOf(int scenario, string metric)
    {
        var column =
            (CollectionsMarshal.GetValueRefOrAddDefault(columns, metric, out _) ??= new Column[plan.Race!.Count])[scenario] ??= new();
        for (var executions = pool.Of(scenario); column.Values.Count < executions.Count;)
        {
            var given = executions[column.Values.Count].SummaryOf(metric).Tail;
            column.Values.Add(given.Weight > 0 ? given.Mean : double.NaN);
            column.Total = With(column.Total, column.Values[^1]);
            column.IsWhole &= double.IsInteger(given.Mean);
        }

        return column;
    }

    private record struct Pairs(int Seen, Batch Total);

    private sealed class Column
    {
        /// <summary>NaN where an execution gave none.</summary>
        public List<double> Values { get; } = [];

        public Batch Total { get; set; }

        public bool IsWhole { get; set; } = true;
    }
}
