using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Halfwidth.Simulation;

/// <summary>
/// Four xoshiro256++ generators, 2^128 steps apart, whose outputs are taken in turn. There are four on any hardware,
/// so a stream is the same everywhere.
/// </summary>
internal sealed class Xoshiro : IUniformSource
{
    private Vector256<ulong> s0, s1, s2, s3;

    public Xoshiro(StreamAddress address)
        : this(Start(address))
    {
    }

    public Xoshiro(Bits256 state)
    {
        for (var lane = 0; lane < 4; lane++)
        {
            state = lane == 0 ? state : XoshiroJump.NextLane(state);
            (s0, s1) = (s0.WithElement(lane, state.A), s1.WithElement(lane, state.B));
            (s2, s3) = (s2.WithElement(lane, state.C), s3.WithElement(lane, state.D));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> block)
    {
        var (a, b, c, d) = (s0, s1, s2, s3);
        foreach (ref var uniforms in MemoryMarshal.Cast<double, Vector256<double>>(block))
        {
            uniforms = Variates.Uniform(RotateLeft(a + d, 23) + a);
            var shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = RotateLeft(d, 45);
        }

        (s0, s1, s2, s3) = (a, b, c, d);
    }

    private static Bits256 Start(StreamAddress address)
    {
        var seeded = new Bits256(address.SeedWord(0), address.SeedWord(1), address.SeedWord(2), address.SeedWord(3));
        return XoshiroJump.ToName(XoshiroJump.ToReplication(seeded, address.Replication), address.NameHash >> 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> RotateLeft(Vector256<ulong> bits, int count) => (bits << count) | (bits >>> (64 - count));
}
