namespace Halfwidth.Simulation;

/// <summary>The model broke. The message is written for the user and says how.</summary>
public sealed class ModelException(string message, Exception? cause = null) : Exception(message, cause)
{
    internal static ModelException Unbounded(string what, int limit, string things) => new(FormattableString.Invariant(
        $"{what} has grown to its limit of {limit:N0} {things}. The system is probably overloaded and has no steady state."));
}
