namespace Halfwidth.Contracts;

/// <summary>The user's input is wrong. The message names the cause and, where it can, the remedy.</summary>
public sealed class RequestException(string message, string? field = null) : Exception(message)
{
    /// <summary>The field of the request that is at fault, such as <c>precision</c> or <c>inputs.load</c>.</summary>
    public string? Field { get; } = field;
}
