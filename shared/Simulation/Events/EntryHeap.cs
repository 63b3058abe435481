using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A four-way heap, for the entries that the calendar has no quicker place for. It takes any times in logarithmic time.</summary>
/// <param name="discard">Told of each cancelled entry as it goes.</param>
internal sealed class EntryHeap(Action<Entry> discard)
{
    private const int MostPending = 1 << 24;
    private const int FewestSwept = 64;

    // An entry cannot be found in a heap, so it is passed over when it comes up.
    private readonly HashSet<long> cancelled = [];
    private Entry[] entries = new Entry[1];

    public int Count { get; private set; }

    /// <summary>It is never a cancelled one.</summary>
    public ref readonly Entry First => ref entries[0];

    public void Add(in Entry entry)
    {
        if (Count == entries.Length)
        {
            Array.Resize(
                ref entries, Count < MostPending ? 2 * Count : throw ModelException.Unbounded("The calendar", MostPending, "events"));
        }

        var (heap, at) = (entries, Count++);
        for (; at > 0 && !heap[(at - 1) >> 2].Precedes(entry.TimeBits, entry.Order); at = (at - 1) >> 2)
        {
            heap[at] = heap[(at - 1) >> 2];
        }

        heap[at].Set(entry);
    }

    public void RemoveFirst()
    {
        Pop();
        SkipCancelled();
    }

    /// <summary>It does no harm if there is no such entry.</summary>
    public void Cancel(long order)
    {
        if (Count == 0 || !cancelled.Add(order))
        {
            return;
        }

        SkipCancelled();
        if (cancelled.Count > Math.Max(FewestSwept, Count / 2))
        {
            List<Entry> kept = [];
            MoveTo(kept);
            kept.ForEach(entry => Add(entry));
        }
    }

    public void MoveTo(List<Entry> all)
    {
        foreach (var entry in entries.AsSpan(0, Count))
        {
            if (cancelled.Contains(entry.Order))
            {
                discard(entry);
            }
            else
            {
                all.Add(entry);
            }
        }

        Count = 0;
        cancelled.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Least(Entry[] heap, int first, int count)
    {
        var least = first;
        for (var sibling = first + 1; sibling < count && sibling < first + 4; sibling++)
        {
            // By arithmetic, since which sibling wins is a toss-up that a branch would often get wrong.
            ref Entry best = ref heap[least], other = ref heap[sibling];
            var wins = other.TimeBits - (other.Order < best.Order ? 1 : 0) < best.TimeBits;
            least += (sibling - least) & -(wins ? 1 : 0);
        }

        return least;
    }

    private void SkipCancelled()
    {
        while (cancelled.Count > 0 && Count > 0 && cancelled.Remove(First.Order))
        {
            discard(First);
            Pop();
        }
    }

    private void Pop()
    {
        var (heap, count, hole) = (entries, --Count, 0);
        var last = heap[count];
        while (4 * hole + 1 < count && Least(heap, 4 * hole + 1, count) is var child && heap[child].Precedes(last.TimeBits, last.Order))
        {
            heap[hole] = heap[child];
            hole = child;
        }

        heap[hole] = last;
    }
}
