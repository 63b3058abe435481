using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A block of numbers that lies within its owner, so that reaching one follows no reference.</summary>
[InlineArray(Variate.BlockLength)]
internal struct Block
{
    private double first;
}
