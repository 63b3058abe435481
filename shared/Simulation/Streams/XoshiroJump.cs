using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>
/// Jump-ahead for xoshiro256 by any multiple of 2^128 steps. The generator is linear over GF(2), so n steps are the
/// polynomial xⁿ, reduced by its characteristic polynomial and applied to the state (Haramoto and others, 2008).
/// </summary>
internal static class XoshiroJump
{
    private const int ShortJump = 128;
    private const int MostCachedNames = 10_000;

    private static readonly Bits256 Characteristic = new(0x9d116f2bb0f0f001, 0x0280002bcefd1a5e, 0x04b4edcf26259f85, 0x0003c03c3f3ecb19);
    private static readonly Bits256[] PowersOfTwo = Square(new(2, 0, 0, 0), times: 224);
    private static readonly ConcurrentDictionary<ulong, Bits256> Names = new();

    /// <summary>The state 2^128 steps on.</summary>
    public static Bits256 NextLane(Bits256 state) => Apply(PowersOfTwo[ShortJump], state);

    /// <summary>The state name·2^130 steps on, for a name below 2^62.</summary>
    public static Bits256 ToName(Bits256 state, ulong name)
    {
        if (!Names.TryGetValue(name, out var jump))
        {
            jump = Power(name, ShortJump + 2);
            if (Names.Count < MostCachedNames)
            {
                Names[name] = jump;
            }
        }

        return Apply(jump, state);
    }

    /// <summary>The state replication·2^192 steps on.</summary>
    public static Bits256 ToReplication(Bits256 state, int replication) => Apply(Power((ulong)replication, ShortJump + 64), state);

    private static Bits256 Power(ulong multiple, int exponent)
    {
        var product = new Bits256(1, 0, 0, 0);
        for (; multiple != 0; multiple &= multiple - 1)
        {
            product = Multiply(product, PowersOfTwo[exponent + BitOperations.TrailingZeroCount(multiple)]);
        }

        return product;
    }

    private static Bits256[] Square(Bits256 polynomial, int times)
    {
        var powers = new Bits256[times];
        for (var i = 0; i < times; i++, polynomial = Multiply(polynomial, polynomial))
        {
            powers[i] = polynomial;
        }

        return powers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bits256 Multiply(Bits256 left, Bits256 right)
    {
        Bits256 product = default, modulus = Characteristic;
        for (var bit = 0; bit < 256; bit++)
        {
            product = product.XorIf(left[bit / 64] >> bit, right);
            var (a, b, c, d) = right;
            right = new Bits256(a << 1, (b << 1) | (a >> 63), (c << 1) | (b >> 63), (d << 1) | (c >> 63)).XorIf(d >> 63, modulus);
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bits256 Apply(Bits256 jump, Bits256 state)
    {
        Bits256 sum = default;
        for (var bit = 0; bit < 256; bit++)
        {
            sum = sum.XorIf(jump[bit / 64] >> bit, state);
            var (a, b, c, d) = state;
            state = new(a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17), BitOperations.RotateLeft(d ^ b, 45));
        }

        return sum;
    }
}
