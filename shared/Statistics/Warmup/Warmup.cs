namespace Halfwidth.Statistics;

/// <summary>A warm-up that each replication drops by itself: a fixed count, or until Schruben's test passes.</summary>
/// <param name="Count">Null for Schruben's test.</param>
public sealed record Warmup(long? Count)
{
    public static Warmup None { get; } = new(0);

    public static Warmup Schruben { get; } = new(Count: null);

    internal IWarmupRule? CreateRule() => Count switch
    {
        null => new SchrubenRule(),
        0 => null,
        var count => new FixedRule(count.Value),
    };

    private sealed class FixedRule(long remaining) : IWarmupRule
    {
        public int CountToDrop(ReadOnlySpan<double> values)
        {
            var drop = (int)Math.Min(remaining, values.Length);
            remaining -= drop;
            return drop;
        }
    }
}

internal interface IWarmupRule
{
    /// <summary>How many of the next values still belong to the warm-up.</summary>
    int CountToDrop(ReadOnlySpan<double> values);
}
