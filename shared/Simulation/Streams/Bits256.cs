using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A state of xoshiro256, or a polynomial over GF(2) of degree below 256. <c>A</c> holds the lowest bits.</summary>
internal readonly record struct Bits256(ulong A, ulong B, ulong C, ulong D)
{
    public ulong this[int word]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => word switch { 0 => A, 1 => B, 2 => C, _ => D };
    }

    /// <summary>Adds <paramref name="other"/> if the lowest bit of <paramref name="bit"/> is set, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 XorIf(ulong bit, Bits256 other)
    {
        var mask = 0 - (bit & 1);
        return new(A ^ (other.A & mask), B ^ (other.B & mask), C ^ (other.C & mask), D ^ (other.D & mask));
    }
}
