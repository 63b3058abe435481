using System.Diagnostics.CodeAnalysis;

namespace Halfwidth.Simulation;

/// <summary>
/// One replication's stream of a given name. Give each source of chance its own, and two scenarios with the same seed
/// will see the same arrivals however else they differ.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "Stream is the textbook name.")]
public sealed class RandomStream
{
    private readonly IUniformSource source;

    internal RandomStream(IUniformSource source) => this.source = source;

    public Variate Uniform() => new(source.Fill);

    public Variate Exponential(double rate)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rate);
        return new(block =>
        {
            source.Fill(block);
            Variates.ToExponential(block, 1 / rate);
        });
    }

    public Variate Normal() => new(block =>
    {
        source.Fill(block);
        Variates.ToStandardNormal(block);
    });
}
