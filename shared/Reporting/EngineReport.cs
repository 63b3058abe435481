using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

internal static class EngineReport
{
    public static Table Of(IEnumerable<EngineStatus> engines) => new(
        ["Engine", "Host", "Class", "Slots in use", "Observations a second", "Runs"],
        [
            .. engines.Select(engine => (string[])
            [
                Words.Printable(engine.Name),
                Words.Printable(engine.Host),
                Words.Exact(engine.Class),
                $"{engine.Slots - engine.FreeSlots} of {engine.Slots}",
                Words.Count(engine.ObservationsPerSecond),
                string.Join(' ', engine.Work.Select(work => work.RunId)),
            ]),
        ]);
}
