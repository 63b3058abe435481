using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halfwidth.Statistics;

/// <summary>Adds up weights by bin. A page of bins is made for each power of two that the values reach.</summary>
internal sealed class BinCounter(Grid grid)
{
    private const int Pages = 4096;
    private const int BlockLength = 128;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, BlockLength)];

    private readonly double[]?[] pages = new double[Pages][];

    // A bit for each bin that is not empty, so that a sparse page is read in order without being searched.
    private readonly ulong[]?[] marks = new ulong[Pages][];
    private readonly List<int> pagesInOrder = [];
    private int used;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        Span<long> keys = stackalloc long[BlockLength];
        for (var start = 0; start < values.Length; start += BlockLength)
        {
            var count = Math.Min(BlockLength, values.Length - start);
            grid.FindKeys(values.Slice(start, count), keys);
            Add(keys[..count], weights.IsEmpty ? Ones.AsSpan(0, count) : weights.Slice(start, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Bin[] bins)
    {
        foreach (var bin in bins)
        {
            Increase(bin.Key, bin.Weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bin[] Read(bool andClear)
    {
        var (bins, count) = (new Bin[used], 0);
        foreach (var page in pagesInOrder)
        {
            var (weights, words, firstKey) = (pages[page]!, marks[page]!, (page - Pages / 2) << (grid.Bits + 1));
            for (var i = 0; i < words.Length; i++)
            {
                for (var word = words[i]; word != 0; word &= word - 1)
                {
                    var key = firstKey + 64 * i + BitOperations.TrailingZeroCount(word);
                    ref var weight = ref weights[PlaceOf(key, grid.Bits)];
                    bins[count++] = new(key, (float)Math.Clamp(weight, float.Epsilon, float.MaxValue));
                    weight = andClear ? 0 : weight;
                }

                words[i] = andClear ? 0 : words[i];
            }
        }

        used = andClear ? 0 : used;
        return bins;
    }

    // Few values lie on an edge, so edges are kept apart, where they take no room in the cache.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(int key, int bits) => ((key >> 1) & ((1 << bits) - 1)) | ((key & 1) << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PageOf(int key, int bits) => (key >> (bits + 1)) + Pages / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<long> keys, ReadOnlySpan<double> weights)
    {
        for (var i = 0; (i = IncreaseUsed(keys, weights, i)) < keys.Length; i++)
        {
            Increase((int)keys[i], weights[i]);
        }
    }

    /// <summary>Stops at the first empty bin, so that the loop has no call in it and stays in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IncreaseUsed(ReadOnlySpan<long> keys, ReadOnlySpan<double> weights, int i)
    {
        var (all, bits) = (pages, grid.Bits);
        for (; (uint)i < keys.Length && all[PageOf((int)keys[i], bits)] is { } page; i++)
        {
            ref var total = ref page[PlaceOf((int)keys[i], bits)];
            if (total <= 0)
            {
                break;
            }

            total += weights[i];
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Increase(int key, double weight)
    {
        var page = PageOf(key, grid.Bits);
        ref var total = ref (pages[page] ?? MakePage(page))[PlaceOf(key, grid.Bits)];
        if (total <= 0 && weight > 0)
        {
            marks[page]![(key & ((2 << grid.Bits) - 1)) >> 6] |= 1UL << key;
            used++;
        }

        total += weight;
    }

    private double[] MakePage(int page)
    {
        pagesInOrder.Insert(~pagesInOrder.BinarySearch(page), page);
        marks[page] = new ulong[(2 << grid.Bits) / 64];
        return pages[page] = new double[2 << grid.Bits];
    }
}
