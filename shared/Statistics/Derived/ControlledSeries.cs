namespace Halfwidth.Statistics;

/// <summary>A series whose true mean is known.</summary>
/// <param name="Replications">In the order of those of the metric that it is to narrow.</param>
/// <param name="AreDraws">An execution counts the sum of their deviations, whose mean is 0 however many it drew, and not their
/// mean.</param>
internal sealed record KnownSeries(string Name, double Mean, Summary[] Replications, bool AreDraws);

/// <summary>A metric less what its controls explain. It has the same mean, so any method can give it an interval.</summary>
/// <param name="Controls">The names of those that were used.</param>
internal sealed record ControlledSeries(Summary[] Replications, IReadOnlyList<string> Controls)
{
    private const int GroupsInAll = 128;

    /// <summary>For replications that each give one value. Null if no control can be used.</summary>
    public static ControlledSeries? OfExecutions(Summary[] metric, IEnumerable<KnownSeries> controls)
    {
        int[] present = [.. Enumerable.Range(0, metric.Length).Where(i => metric[i].Tail.Weight > 0)];
        double Deviation(KnownSeries control, int i) =>
            (control.Replications[i].Tail.Mean - control.Mean) * (control.AreDraws ? control.Replications[i].Tail.Weight : 1);
        var used = Usable(controls.Select(control => (control, Array.ConvertAll(present, i => Deviation(control, i)))), present.Length);
        if (used.Count == 0)
        {
            return null;
        }

        var coefficients =
            ControlFit.LeavingEachOut(Array.ConvertAll(present, i => metric[i].Tail.Mean), used.ConvertAll(one => one.Values));
        Summary Corrected(int i, int row) =>
            metric[i] with
            {
                Tail = metric[i].Tail with
                {
                    Mean = metric[i].Tail.Mean - coefficients[row].Select((slope, k) => slope * used[k].Values[row]).Sum(),
                },
            };
        return new([.. present.Select(Corrected)], used.ConvertAll(one => one.Control.Name));
    }

    /// <summary>
    /// For long replications. A batch is set beside what a control did in the same fraction of the replication, and the fit is to
    /// groups of batches, which are long beside the time that the metric takes to respond.
    /// </summary>
    /// <param name="cut">The warm-up of each replication, which has no part in the fit.</param>
    public static ControlledSeries? OfSteadyState(Summary[] metric, IEnumerable<KnownSeries> controls, long cut)
    {
        var sample = Sample.Of(metric, _ => cut);
        var groupsEach = Math.Clamp(GroupsInAll / metric.Length, 2, 48);
        var groups = sample.Stretches
            .SelectMany((stretch, i) =>
                Enumerable.Range(0, groupsEach)
                    .Select(g => new Group(i, stretch, g * stretch.Length / groupsEach, (g + 1) * stretch.Length / groupsEach)))
            .Where(group => group.To > group.From)
            .ToArray();

        var aligned = controls.ToDictionary(
            control => control, control => metric.Select((own, i) => Align(control.Replications[i], control.Mean, own)).ToArray());
        var used = Usable(
            aligned.Select(one => (one.Key, Array.ConvertAll(groups, group => group.MeanOf(one.Value[group.Replication])))), groups.Length);
        if (used.Count == 0)
        {
            return null;
        }

        var coefficients =
            ControlFit.LeavingEachOut(Array.ConvertAll(groups, group => group.Residual(sample)), used.ConvertAll(one => one.Values));
        var batches = Array.ConvertAll(metric, own => (Batch[])[.. own.Batches.Span, own.Tail]);
        foreach (var (row, group) in groups.Index())
        {
            // The warm-up takes the coefficients of the first group, and the unfinished batch those of the last.
            var own = batches[group.Replication];
            var series = used.ConvertAll(one => aligned[one.Control][group.Replication]);
            var end = group.To == group.Stretch.Length ? own.Length : group.Offset + group.To;
            for (var b = group.From == 0 ? 0 : group.Offset + group.From; b < end; b++)
            {
                var correction = 0.0;
                for (var k = 0; k < series.Count; k++)
                {
                    correction += coefficients[row][k] * series[k][b];
                }

                own[b] = own[b].Weight > 0 ? own[b] with { Mean = own[b].Mean - correction * sample.MeanWeight / own[b].Weight } : own[b];
            }
        }

        return new(
            [.. metric.Select((own, i) => own with { Batches = batches[i].AsMemory(..^1), Tail = batches[i][^1] })],
            used.ConvertAll(one => one.Control.Name));
    }

    private static List<(KnownSeries Control, double[] Values)> Usable(
        IEnumerable<(KnownSeries Control, double[] Values)> controls, int values) =>
        [.. controls.Where(one => ControlFit.Varies(one.Values)).Take(values / ControlFit.ValuesForEachControl)];

    /// <summary>The sum of a control's deviations during each of a metric's batches, and then during its unfinished one.</summary>
    private static double[] Align(Summary control, double mean, Summary metric)
    {
        Batch[] batches = [.. control.Batches.Span, control.Tail];
        var before = new double[batches.Length + 1];
        for (var b = 0; b < batches.Length; b++)
        {
            before[b + 1] = before[b] + batches[b].Weight * (batches[b].Mean - mean);
        }

        double SumUntil(long kept)
        {
            var position = Math.Max(0, (double)(metric.DroppedCount + kept) / metric.Seen * control.Seen - control.DroppedCount);
            var b = (int)Math.Min(batches.Length - 1, position / control.BatchSize);
            var length = Math.Min(control.BatchSize, control.Count - b * control.BatchSize);
            return length == 0 ? before[b] : before[b] + (before[b + 1] - before[b]) * (position - b * control.BatchSize) / length;
        }

        return
        [
            .. Enumerable.Range(0, metric.Batches.Length + 1)
                .Select(b => SumUntil(Math.Min(metric.Count, (b + 1) * metric.BatchSize)) - SumUntil(b * metric.BatchSize)),
        ];
    }

    /// <summary>Consecutive batches of one replication after its warm-up.</summary>
    private readonly record struct Group(int Replication, Stretch Stretch, int From, int To)
    {
        /// <summary>The batches of the warm-up.</summary>
        public int Offset => (int)(Stretch.Start / Stretch.BatchSize);

        private long Count => (To - From) * Stretch.BatchSize;

        public double MeanOf(double[] sums) => sums[(Offset + From)..(Offset + To)].Sum() / Count;

        public double Residual(Sample sample)
        {
            var total = Batch.Sum(Stretch.Batches.Span[From..To]);
            return total.Weight * (total.Mean - sample.Mean) / (sample.MeanWeight * Count);
        }
    }
}
