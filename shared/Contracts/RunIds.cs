namespace Halfwidth.Contracts;

internal static class RunIds
{
    /// <summary>Sixteen hexadecimal digits, short enough to type. An id is a label, not a secret.</summary>
    public static bool IsWellFormed(string id) => id.All(char.IsAsciiHexDigit);

    public static string Next() => Random.Shared.GetHexString(16, lowercase: true);
}
