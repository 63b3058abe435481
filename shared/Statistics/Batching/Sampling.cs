using System.Numerics;

namespace Halfwidth.Statistics;

/// <summary>What a method needs of the engines: how replications are run, summarised and checkpointed.</summary>
internal sealed record Sampling
{
    public const int UsualBatches = 128;

    private const long ConstantSpacing = 1024;

    /// <summary>Replications run to their end, one after another, and each gives one value per metric.</summary>
    public bool ManyShortReplications { get; init; }

    /// <summary>A short replication ends once it has kept this many observations of each metric.</summary>
    public long? Horizon { get; init; }

    /// <summary>In place of batches, a summary holds the single observations at this many times up to the horizon.</summary>
    public int? Times { get; init; }

    /// <summary>Null unless a quantile is wanted.</summary>
    public Grid? Grid { get; init; }

    /// <summary>Those whose exceedance is wanted.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [];

    /// <summary>Replications on odd substreams start full.</summary>
    public bool IsPolarised { get; init; }

    /// <summary>What each replication drops before it starts batching.</summary>
    public Warmup Warmup { get; init; } = Warmup.None;

    /// <summary>A summary holds from this many batches to twice as many.</summary>
    public int MinimumBatches { get; init; } = UsualBatches;

    /// <summary>Null for the usual 16 checkpoints in each doubling of the run.</summary>
    public CheckpointSpacing? Spacing { get; init; }

    /// <summary>The number, from 1, of the observation at one of the <see cref="Times"/>, from 0.</summary>
    public long TimeOf(int index) => (index + 1) * Horizon!.Value / Times!.Value;

    /// <summary>The number of observations at which the checkpoint after <paramref name="position"/> falls.</summary>
    public long NextCheckpoint(long position)
    {
        var doubling = 1L << BitOperations.Log2((ulong)position);
        var step = Spacing switch
        {
            _ when position < UsualBatches => doubling,
            null => doubling / 16,
            _ when position < ConstantSpacing => doubling,

            // Nothing changes between the ends of two batches, so a finer spacing would only repeat itself.
            CheckpointSpacing.Constant => Math.Max(ConstantSpacing, doubling / UsualBatches),
            _ => position / 2,
        };
        return position + step;
    }
}

public enum CheckpointSpacing
{
    Constant,
    Geometric,
}
