namespace Halfwidth.Simulation;

/// <summary>A model in which each step follows from the last by a formula, so that no event list is needed.</summary>
internal abstract class Recursion(params Metric[] metrics) : ISimulation
{
    private readonly int observationsPerStep = Math.Max(1, metrics.Count(metric => metric.IsWanted));

    protected double[] Output { get; } = new double[Variate.BlockLength];

    public bool Advance(int observations)
    {
        for (var steps = (observations + observationsPerStep - 1) / observationsPerStep; steps > 0;)
        {
            steps -= Run(steps);
        }

        return true;
    }

    /// <summary>Takes at least one step and at most a block of them, and says how many.</summary>
    protected abstract int Run(int mostSteps);
}
