namespace Halfwidth.Simulation;

/// <summary>The model broke. The message is written for the user and says how.</summary>
public sealed class ModelException(string message, Exception? cause = null) : Exception(message, cause);
