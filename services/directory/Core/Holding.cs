namespace Halfwidth.Leasing;

/// <summary>What one run has on one engine.</summary>
internal sealed class Holding(KnownEngine engine)
{
    public KnownEngine Engine => engine;

    public int Slots { get; private set; }

    /// <summary>The leased substreams, oldest first.</summary>
    public List<int> Substreams { get; } = [];

    /// <summary>So many of the last substreams have no slot for now.</summary>
    public int Resting { get; private set; }

    /// <summary>When it was last given a replication of a reproducible run.</summary>
    public TimeSpan LastGiven { get; set; }

    public void AddSlots(int slots)
    {
        Slots += slots;
        engine.Load += slots;
    }

    public void Lease(int substream)
    {
        Substreams.Add(substream);
        engine.IsOutOfDate = true;
    }

    public void RestAllBeyondSlots()
    {
        engine.IsOutOfDate |= Resting != Substreams.Count - Slots;
        Resting = Substreams.Count - Slots;
    }

    public int TakeYoungest()
    {
        var substream = Substreams[^1];
        Substreams.RemoveAt(Substreams.Count - 1);
        engine.IsOutOfDate = true;
        return substream;
    }
}
