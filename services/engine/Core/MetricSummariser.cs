using Halfwidth.Contracts;
using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth.Engine;

/// <summary>Summarises one metric of a replication. In an execution it leaves out, and counts, what is not a finite number.</summary>
internal sealed class MetricSummariser(string name, Sampling sampling)
{
    private long missing;

    public Summariser Summariser { get; } = new(sampling);

    public void AddUsable(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (ObservationLimits.AreUsable(values))
        {
            Summariser.Add(values, weights);
            return;
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (ObservationLimits.IsUsable(values[i]))
            {
                Summariser.Add(values.Slice(i, 1), weights.IsEmpty ? weights : weights.Slice(i, 1));
            }
            else
            {
                missing++;
            }
        }
    }

    /// <param name="notes">What the reader of a program noticed, by the name of each metric.</param>
    public MetricSummary Summarise(Dictionary<string, MetricNotes>? notes)
    {
        var own = notes?.GetValueOrDefault(name) ?? MetricNotes.None;
        own = missing == 0 ? own : own with { Missing = own.Missing + missing };
        return new(name, Summariser.Summarise()) { Notes = own == MetricNotes.None ? MetricNotes.None : own };
    }
}
