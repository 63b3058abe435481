using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>
/// MRG32k3a with L'Ecuyer's layout: a replication is one of its streams, 2^127 steps long, and a name picks one of
/// that stream's 2^51 substreams.
/// </summary>
internal sealed class Mrg32k3a : IUniformSource
{
    private const long M1 = 4294967087, M2 = 4294944443;
    private const long A12 = 1403580, A13 = -810728, A21 = 527612, A23 = -1370589;
    private const int StreamExponent = 127, SubstreamExponent = 76;

    private static readonly Component First = new(M1, [0, 1, 0, 0, 0, 1, M1 + A13, A12, 0]);
    private static readonly Component Second = new(M2, [0, 1, 0, 0, 0, 1, M2 + A23, 0, A21]);

    private readonly long[] x;
    private readonly long[] y;

    public Mrg32k3a(StreamAddress address)
        : this(
            [.. Enumerable.Range(0, 6).Select(i => 1 + (long)(address.SeedWord(i) % (M2 - 1)))],
            address.Replication,
            address.NameHash >> 13
        )
    { }

    public Mrg32k3a(long[] seed, int stream, ulong substream)
    {
        x = First.Jump(First.Jump(seed[..3], (ulong)stream, StreamExponent), substream, SubstreamExponent);
        y = Second.Jump(Second.Jump(seed[3..], (ulong)stream, StreamExponent), substream, SubstreamExponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> block)
    {
        var (x0, x1, x2, y0, y1, y2) = (x[0], x[1], x[2], y[0], y[1], y[2]);
        foreach (ref var uniform in block)
        {
            (x0, x1, x2) = (x1, x2, (long)((ulong)(A12 * x1 + A13 * (x0 - M1)) % M1));
            (y0, y1, y2) = (y1, y2, (long)((ulong)(A21 * y2 + A23 * (y0 - M2)) % M2));
            var difference = x2 - y2;
            uniform = (difference + (((difference - 1) >> 63) & M1)) * (1.0 / (M1 + 1));
        }

        (x[0], x[1], x[2], y[0], y[1], y[2]) = (x0, x1, x2, y0, y1, y2);
    }

    /// <summary>One of the two recurrences, with the matrices that take it 2^k steps.</summary>
    private sealed class Component
    {
        private readonly long modulus;
        private readonly long[][] powersOfTwo = new long[StreamExponent + 32][];

        public Component(long modulus, long[] step)
        {
            this.modulus = modulus;
            for (var k = 0; k < powersOfTwo.Length; k++, step = Multiply(step, step))
            {
                powersOfTwo[k] = step;
            }
        }

        public long[] Jump(long[] state, ulong multiple, int exponent)
        {
            for (; multiple != 0; multiple &= multiple - 1)
            {
                state = Multiply(powersOfTwo[exponent + BitOperations.TrailingZeroCount(multiple)], state);
            }

            return state;
        }

        // The right-hand side has three rows: it is a matrix or a state.
        private long[] Multiply(long[] matrix, long[] right)
        {
            var columns = right.Length / 3;
            var product = new long[right.Length];
            for (var i = 0; i < product.Length; i++)
            {
                for (var k = 0; k < 3; k++)
                {
                    var term = (ulong)matrix[i / columns * 3 + k] * (ulong)right[k * columns + i % columns];
                    product[i] = (product[i] + (long)(term % (ulong)modulus)) % modulus;
                }
            }

            return product;
        }
    }
}
