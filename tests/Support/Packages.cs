namespace Halfwidth.Tests;

internal static class Packages
{
    /// <summary>Packs a project into the scratch folder's feed, apart from the checkout's own output, and installs the tool from there.</summary>
    public static string InstallTool(Scratch scratch, string project, params string[] properties)
    {
        string[] folders = ["-o", scratch["feed"], "--artifacts-path", scratch["artifacts"]];
        Command.Run(["dotnet", "pack", project, .. folders, "-p:RunAnalyzers=false", .. properties]).Succeeded();
        Command.Run("dotnet", "tool", "install", "Halfwidth.Tool", "--tool-path", scratch["tool"], "--source", scratch["feed"]).Succeeded();
        return scratch["tool/halfwidth"];
    }
}
