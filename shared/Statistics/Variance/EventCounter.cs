namespace Halfwidth.Statistics;

/// <summary>
/// Counts the parts that carry a sum of squares, as (Σs)²/Σs². That is k when k equal parts make up all of it, so it
/// counts rare events without knowing what an event is, and it stays small while a few wild values dominate.
/// </summary>
internal struct EventCounter(double total)
{
    private double squaredShares;

    public readonly double Count => squaredShares > 0 ? 1 / squaredShares : 0;

    public void Add(double part) => squaredShares += total > 0 ? part / total * (part / total) : 0;
}
