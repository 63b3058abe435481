using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>Draws from one distribution. They are made a block at a time, so a draw costs little more than a read.</summary>
public sealed class Variate
{
    public const int BlockLength = 256;

    private readonly Action<Span<double>> fill;
    private int next = BlockLength;
    private int reported = BlockLength;
    private Block block;

    internal Variate(Action<Span<double>> fill) => this.fill = fill;

    /// <summary>Told of the draws that the model has taken, if they are a control.</summary>
    internal ObservationSink? Sink { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next()
    {
        var at = next;
        if ((uint)at >= BlockLength)
        {
            return RefillAndDraw();
        }

        next = at + 1;
        return block[at];
    }

    /// <summary>The next draws, valid until the next call: as many as are asked for or remain in the block.</summary>
    public ReadOnlySpan<double> Next(int most)
    {
        if (next == BlockLength)
        {
            Refill();
        }

        var draws = ((Span<double>)block).Slice(next, Math.Min(most, BlockLength - next));
        next += draws.Length;
        return draws;
    }

    /// <summary>A distribution whose draws are a function of this one's.</summary>
    public Variate Select(Func<double, double> transform) => new(draws =>
    {
        foreach (ref var draw in draws)
        {
            draw = transform(Next());
        }
    });

    internal void Report()
    {
        Sink?.Invoke(block[reported..next], default);
        reported = next;
    }

    internal Variate Scaled(double offset, double factor) => Select(draw => offset + factor * draw);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double RefillAndDraw()
    {
        Refill();
        return block[next++];
    }

    private void Refill()
    {
        Report();
        fill(block);
        (next, reported) = (0, 0);
    }
}
