namespace Halfwidth.Tests.Unit;

[Flags]
internal enum Faults
{
    /// <summary>Messages are lost, repeated, delayed and reordered.</summary>
    Messages = 1,
    EngineCrashes = 2,
    ServiceCrashes = 4,

    /// <summary>No message gets through for longer than an engine's lease.</summary>
    Outages = 8,

    /// <summary>The same for one engine.</summary>
    Partitions = 16,

    /// <summary>An engine is told to stop, and is replaced once it has left.</summary>
    Departures = 32,

    /// <summary>Another run comes, takes slots and goes.</summary>
    Rivals = 64,

    All = 127,
}
