namespace Halfwidth.Contracts;

/// <summary>Units are shown as they were printed, and never converted.</summary>
internal static class Units
{
    /// <summary>Units that differ only as "minute" and "minutes" do are the same.</summary>
    public static bool AreSame(string one, string other) => Singular(one) == Singular(other);

    public static string Differ(string one, string other) =>
        $"its values come in different units, {Format.Quote(one)} and {Format.Quote(other)}, so they cannot be averaged. Give them in one.";

    private static string Singular(string unit) => unit is [_, _, _, .., 's'] ? unit[..^1] : unit;
}
