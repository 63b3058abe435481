namespace Halfwidth.Cli;

internal static class DataFolder
{
    /// <summary>On Linux, <c>~/.local/share/halfwidth</c>.</summary>
    public static string Usual =>
        Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "halfwidth");
}
