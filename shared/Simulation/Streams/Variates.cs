using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Halfwidth.Simulation;

/// <summary>
/// Turns blocks of uniforms into other variates, in place. The logarithm and sine are computed here, from operations
/// that IEEE 754 defines exactly, because those of the platform differ in the last bit from one machine to the next.
/// The polynomials are Chebyshev fits with a relative error under 10^-15.
/// </summary>
internal static class Variates
{
    private const double HalfUlp = 1.0 / (1L << 53);
    private const double TwoTo52 = 1L << 52;
    private const ulong Mantissa = (1UL << 52) - 1;
    private const ulong One = 0x3ff0000000000000;
    private const ulong HalfRootTwo = 0x3fe6a09e667f3bcd;

    /// <summary>The top 52 bits as the midpoint of one of 2^52 equal parts of (0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Uniform(Vector256<ulong> bits) =>
        ((bits >>> 12) | Vector256.Create(One)).AsDouble() - Vector256.Create(1 - HalfUlp);

    /// <summary>Turns uniforms into exponentials by inversion, so that scenarios on common random numbers stay in step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToExponential(Span<double> block, double mean)
    {
        var scale = Vector256.Create(-mean);
        foreach (ref var lanes in MemoryMarshal.Cast<double, Lanes>(block))
        {
            lanes = Log(lanes) * scale;
        }
    }

    /// <summary>Box and Muller's transform of each eight uniforms: four radii, then four angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToStandardNormal(Span<double> block)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(block);
        var half = Vector256.Create(0.5);
        for (var i = 0; i + 1 < lanes.Length; i += 2)
        {
            var radius = Vector256.Sqrt(Log(lanes[i]) * -2);
            var halfTurns = lanes[i + 1] * 2 - Lanes.One;
            var fromAxis = half - Vector256.Abs(halfTurns);
            lanes[i] = radius * SinPi(fromAxis);
            lanes[i + 1] = radius * Vector256.CopySign(SinPi(half - Vector256.Abs(fromAxis)), halfTurns);
        }
    }

    /// <summary>The logarithm of a positive number, with the same bits on every machine.</summary>
    public static double Log(double x) => Log(Vector256.Create(x)).ToScalar();

    /// <summary>e^x, likewise. For x = k·log 2 + r it is 2^k times Taylor's series in r.</summary>
    public static double Exp(double x)
    {
        x = Math.Clamp(x, -750, 750);
        var k = Math.Round(x * 1.4426950408889634);
        var r = Math.FusedMultiplyAdd(k, -2.3190468138462996e-17, Math.FusedMultiplyAdd(k, -0.6931471805599453, x));
        var sum = 1.0;
        for (var term = 13; term > 0; term--)
        {
            sum = Math.FusedMultiplyAdd(sum, r / term, 1);
        }

        return Math.ScaleB(sum, (int)k);
    }

    /// <summary>For x = m·2^e with m near 1, log x = e·log 2 + 2·atanh((m − 1)/(m + 1)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes BeginLog(Lanes x, out Lanes whole)
    {
        var shifted = x.AsUInt64() + Vector256.Create(One - HalfRootTwo);
        var exponent = ((shifted >>> 52) | Vector256.Create(TwoTo52).AsUInt64()).AsDouble() - Vector256.Create(TwoTo52 + 1023);
        var m = ((shifted & Vector256.Create(Mantissa)) + Vector256.Create(HalfRootTwo)).AsDouble();
        whole = exponent * 0.6931471805599453;
        return (m - Lanes.One) / (m + Lanes.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes EndLog(Lanes s, Lanes whole)
    {
        var z = s * s;
        var series = Horner(Vector256.Create(0.1662311658428347), z, 0.18140107756610346);
        series = Horner(series, z, 0.22222864249374918);
        series = Horner(series, z, 0.2857142412022083);
        series = Horner(series, z, 0.4000000001126354);
        series = Horner(series, z, 0.6666666666666206);
        series = Horner(series, z, 2);
        return Vector256.FusedMultiplyAdd(series, s, whole);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Log(Lanes x) => EndLog(BeginLog(x, out var whole), whole);

    /// <summary>sin πx for |x| ≤ ½.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SinPi(Lanes x)
    {
        var z = x * x;
        var series = Horner(Vector256.Create(7.697826768224191e-07), z, -2.1903497074626018e-05);
        series = Horner(series, z, 0.0004662998161898394);
        series = Horner(series, z, -0.007370430505916944);
        series = Horner(series, z, 0.0821458865731029);
        series = Horner(series, z, -0.5992645293189447);
        series = Horner(series, z, 2.5501640398773007);
        series = Horner(series, z, -5.167712780049969);
        return Horner(series, z, Math.PI) * x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Horner(Lanes sum, Lanes z, double coefficient) =>
        Vector256.FusedMultiplyAdd(sum, z, Vector256.Create(coefficient));
}
