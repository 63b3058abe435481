using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Halfwidth.Simulation;

/// <summary>Philox4x64-10, keyed by the seed. The counter is (position, 0, name, replication).</summary>
internal sealed class Philox(StreamAddress address) : IUniformSource
{
    private readonly ulong name = address.NameHash;
    private ulong position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Encrypt(Bits256 counter, ulong key0, ulong key1)
    {
        var (a, b, c, d) = counter;
        for (var round = 0; round < 10; round++)
        {
            var highA = Math.BigMul(0xd2e7470ee14c6c93, a, out var lowA);
            var highC = Math.BigMul(0xca5a826395121157, c, out var lowC);
            (a, b, c, d) = (highC ^ b ^ key0, lowC, highA ^ d ^ key1, lowA);
            key0 += 0x9e3779b97f4a7c15;
            key1 += 0xbb67ae8584caa73b;
        }

        return new(a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> block)
    {
        foreach (ref var uniforms in MemoryMarshal.Cast<double, Vector256<double>>(block))
        {
            var (a, b, c, d) = Encrypt(new(position++, 0, name, (ulong)address.Replication), (ulong)address.Seed, 0);
            uniforms = Variates.Uniform(Vector256.Create(a, b, c, d));
        }
    }
}
