namespace Halfwidth.Tests.Unit;

/// <summary>Tests that count allocated bytes run alone, since the collector and the runtime's caches are shared by all threads.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class CountsAllocations;
