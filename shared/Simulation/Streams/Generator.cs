namespace Halfwidth.Simulation;

/// <summary>The random number generators on offer.</summary>
public enum Generator
{
    /// <summary>xoshiro256++ (Blackman and Vigna), the fastest of the three.</summary>
    Xoshiro,

    /// <summary>Philox4x64-10 (Salmon and others), which is counter-based.</summary>
    Philox,

    /// <summary>MRG32k3a (L'Ecuyer), as in R, ns-3 and SSJ.</summary>
    Mrg32k3a,
}

internal interface IUniformSource
{
    /// <summary>Fills a block, whose length is a multiple of four, with numbers strictly between 0 and 1.</summary>
    void Fill(Span<double> block);

    void FillExponential(Span<double> block, double mean)
    {
        Fill(block);
        Variates.ToExponential(block, mean);
    }
}
