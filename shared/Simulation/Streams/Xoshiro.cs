using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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
            uniforms = Next(ref a, ref b, ref c, ref d);
        }

        (s0, s1, s2, s3) = (a, b, c, d);
    }

    /// <summary>
    /// Gives the same bits as two passes would. Each logarithm is begun a step ahead, while the last one's division ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillExponential(Span<double> block, double mean)
    {
        var (a, b, c, d, scale) = (s0, s1, s2, s3, Vector256.Create(-mean));
        var lanes = MemoryMarshal.Cast<double, Vector256<double>>(block);
        var begun = Variates.BeginLog(Next(ref a, ref b, ref c, ref d), out var whole);
        foreach (ref var draws in lanes[..^1])
        {
            var following = Variates.BeginLog(Next(ref a, ref b, ref c, ref d), out var followingWhole);
            draws = Variates.EndLog(begun, whole) * scale;
            (begun, whole) = (following, followingWhole);
        }

        lanes[^1] = Variates.EndLog(begun, whole) * scale;
        (s0, s1, s2, s3) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Next(ref Vector256<ulong> a, ref Vector256<ulong> b, ref Vector256<ulong> c, ref Vector256<ulong> d)
    {
        var uniforms = Variates.Uniform(RotateLeft(a + d, 23) + a);
        var shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = RotateLeft(d, 45);
        return uniforms;
    }

    private static Bits256 Start(StreamAddress address)
    {
        var seeded = new Bits256(address.SeedWord(0), address.SeedWord(1), address.SeedWord(2), address.SeedWord(3));
        return XoshiroJump.ToName(XoshiroJump.ToReplication(seeded, address.Replication), address.NameHash >> 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> RotateLeft(Vector256<ulong> bits, [ConstantExpected] byte count) =>
        Avx512F.VL.IsSupported ? Avx512F.VL.RotateLeft(bits, count) : (bits << count) | (bits >>> (64 - count));
}
