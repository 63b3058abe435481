namespace Halfwidth.Tests;

internal static class Packages
{
    /// <summary>Packs a project into the scratch folder's feed, building it apart from the checkout's own output.</summary>
    public static string Pack(Scratch scratch, string project)
    {
        Command
            .Run("dotnet", "pack", project, "-o", scratch["feed"], "--artifacts-path", scratch["artifacts"], "-p:RunAnalyzers=false")
            .Succeeded();
        return scratch["feed"];
    }

    public static string InstallTool(Scratch scratch)
    {
        Command
            .Run("dotnet", "tool", "install", "Halfwidth.Tool", "--tool-path", scratch["tool"], "--source", Pack(scratch, "cli"))
            .Succeeded();
        return scratch["tool/halfwidth"];
    }
}
