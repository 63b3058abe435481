using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

internal static class EngineReport
{
    public static Table Of(IEnumerable<EngineStatus> engines) =>
        Table.Of(["Engine", "Host", "Class", "Slots in use", "Observations a second", "Runs"], engines, engine =>
        [
            Format.Printable(engine.Name),
            Format.Printable(engine.Host),
            Format.Exact(engine.Class),
            $"{engine.Slots - engine.FreeSlots} of {engine.Slots}",
            Format.Count(engine.ObservationsPerSecond),
            string.Join(' ', engine.Work.Select(work => work.RunId)),
        ]);

    public static IEnumerable<string> Problems(IEnumerable<EngineStatus> engines) =>
        engines.SelectMany(engine => engine.Skipped, (engine, problem) => Format.Printable($"{engine.Name} skipped a model: {problem}"))
            .Distinct();
}
