using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>Takes a metric's observations a block at a time. There are no weights for an unweighted metric.</summary>
internal delegate void ObservationSink(ReadOnlySpan<double> values, ReadOnlySpan<double> weights);

/// <summary>A quantity to be estimated. A model records observations of it and needs to know nothing more.</summary>
public sealed class Metric
{
    private const int BlockLength = Variate.BlockLength;

    private readonly Recorder recorder;
    private readonly ObservationSink? sink;
    private double[]? weights;
    private int filled;
    private long flushed;
    private Block values;

    internal Metric(string name, Recorder recorder, ObservationSink? sink) =>
        (Name, this.recorder, this.sink) = (name, recorder, sink);

    public string Name { get; }

    /// <summary>False if the run did not ask for this metric, so that a model may skip the work of computing it.</summary>
    public bool IsWanted => sink is not null;

    internal long Count => flushed + filled;

    internal ObservationSink? Sink => sink;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(double value)
    {
        if (sink is null)
        {
            return;
        }

        if (weights is not null)
        {
            RefuseMixedWeights();
        }

        Append(value);
    }

    /// <summary>Records a value with its weight, which is usually the time for which it was held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(double value, double weight)
    {
        if (sink is not null)
        {
            (weights ?? StartWeights())[filled] = weight;
            Append(value);
        }
    }

    public void Record(ReadOnlySpan<double> block)
    {
        if (sink is null || block.IsEmpty)
        {
            return;
        }

        if (weights is not null)
        {
            RefuseMixedWeights();
        }

        Flush();
        recorder.Observations += block.Length;
        Deliver(block, default);
    }

    internal void Flush()
    {
        if (filled is > 0 and var count)
        {
            filled = 0;
            Deliver(values[..count], weights is null ? default : weights.AsSpan(0, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(double value)
    {
        var (at, counter) = (filled, recorder);
        (filled, counter.Observations) = (at + 1, counter.Observations + 1);
        values[at] = value;
        if (at == BlockLength - 1)
        {
            Flush();
        }
    }

    private void Deliver(ReadOnlySpan<double> block, ReadOnlySpan<double> blockWeights)
    {
        ObservationLimits.Check(Name, flushed, recorder.AllowsMissing ? default : block, blockWeights);
        sink!(block, blockWeights);
        flushed += block.Length;
    }

    private double[] StartWeights()
    {
        if (flushed + filled > 0)
        {
            RefuseMixedWeights();
        }

        return weights = new double[BlockLength];
    }

    private void RefuseMixedWeights() => throw new ModelException(FormattableString.Invariant(
        $"{Name} has a weight on some observations and none on others, at its observation {flushed + filled + 1:N0}. Give one always or never."));
}
