using System.Runtime.CompilerServices;

namespace Halfwidth.Statistics;

/// <summary>Adds up weights by bin. A page of bins is made for each power of two that the values reach.</summary>
internal sealed class BinCounter(Grid grid)
{
    private const int Pages = 4096;

    private readonly double[]?[] pages = new double[Pages][];
    private int[] used = new int[256];
    private int usedCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        var (keys, count, bits) = (Reserve(values.Length), usedCount, grid.Bits);
        for (var i = 0; i < values.Length; i++)
        {
            var (key, weight) = (new Grid(bits).KeyOf(values[i]), weights.IsEmpty ? 1 : weights[i]);
            if (weight > 0)
            {
                count += Increase(key, weight, bits, ref keys[count]);
            }
        }

        usedCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Bin[] bins)
    {
        var keys = Reserve(bins.Length);
        foreach (var bin in bins)
        {
            usedCount += Increase(bin.Key, bin.Weight, grid.Bits, ref keys[usedCount]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bin[] Read(bool andClear)
    {
        var bins = new Bin[usedCount];
        for (var i = 0; i < bins.Length; i++)
        {
            ref var weight = ref WeightOf(used[i], grid.Bits);
            bins[i] = new(used[i], (float)Math.Clamp(weight, float.Epsilon, float.MaxValue));
            weight = andClear ? 0 : weight;
        }

        usedCount = andClear ? 0 : usedCount;
        return bins;
    }

    /// <summary>Returns 1 if the bin was empty. The key is noted either way, since a branch would be hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Increase(int key, double weight, int bits, ref int note)
    {
        ref var total = ref WeightOf(key, bits);
        var isNew = Unsafe.As<double, long>(ref total) == 0 ? 1 : 0;
        (total, note) = (total + weight, key);
        return isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double WeightOf(int key, int bits)
    {
        var page = pages[(key >> (bits + 1)) + Pages / 2] ??= new double[2 << bits];
        return ref page[key & (page.Length - 1)];
    }

    private int[] Reserve(int more)
    {
        if (usedCount + more >= used.Length)
        {
            Array.Resize(ref used, 2 * (usedCount + more));
        }

        return used;
    }
}
