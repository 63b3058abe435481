using Halfwidth.Planning;

namespace Halfwidth.Leasing;

/// <summary>What the shape of a run means to the directory: how it gets its slots, and the substreams for them.</summary>
/// <param name="FillShare">Gives substreams to its share of the slots. Null if it takes no share, since all are placed at once.</param>
/// <param name="NeedsSlotForEach">Each substream that it holds is running, and none is waiting its turn.</param>
internal sealed record Allotment(Action<OpenRun>? FillShare, bool NeedsSlotForEach)
{
    private static readonly Allotment AllAtOnce = new(FillShare: null, NeedsSlotForEach: true);
    private static readonly Allotment Elastic = new(Substreams.FillElastic, NeedsSlotForEach: true) { KeepsLostWork = true };
    private static readonly Allotment OneAfterAnother = new(Substreams.FillShort, NeedsSlotForEach: false);

    /// <summary>A replication that loses its engine is not begun again, and what it had sent still counts.</summary>
    public bool KeepsLostWork { get; private init; }

    public static Allotment For(RunPlan plan) => plan.Shape switch
    {
        RunShape.Reproducible => AllAtOnce,
        RunShape.Elastic => Elastic,
        _ => OneAfterAnother,
    };
}
