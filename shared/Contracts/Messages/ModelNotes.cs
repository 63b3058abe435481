namespace Halfwidth.Contracts;

/// <summary>What a checkpoint's note says: the engine's remarks on a model's workers, or else the program's own words.</summary>
internal static class ModelNotes
{
    private const string OfState = "The model carries state from one execution to the next, or draws numbers that its seed does not fix";
    private const string OfDeath = "A worker died and was replaced";

    public static string CarriedState(string metric) =>
        $"{OfState}: one seed gave another {Format.Quote(metric)} in a new worker. So each execution had a new worker, which is slower. "
            + "Look for a global, a class attribute or a cache that the model changes, and for a generator that is not given the seed.";

    public static string WorkerReplaced(string exit) =>
        $"{OfDeath}. It ended with {exit}, and its execution was run again on the same seed.";

    public static Warning ToWarning(string note)
    {
        if (note.StartsWith(OfState, StringComparison.Ordinal))
        {
            return new("carried-state", Format.Printable(note));
        }

        return note.StartsWith(OfDeath, StringComparison.Ordinal)
            ? new("worker-replaced", Format.Printable(note))
            : new("program-note", $"The program says: {Format.Printable(note)}");
    }
}
