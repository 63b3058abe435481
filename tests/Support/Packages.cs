using System.Runtime.InteropServices;

namespace Halfwidth.Tests;

internal static class Packages
{
    /// <summary>Where scripts/package.py builds. Tests that share it compile nothing twice, but must take turns.</summary>
    public const string SharedArtifacts = "artifacts/publishing";

    /// <summary>Packs a project into the scratch folder's feed, and installs the tool from there.</summary>
    public static string InstallTool(Scratch scratch, string project, string artifacts, params string[] properties)
    {
        string[] folders = ["-o", scratch["feed"], "--artifacts-path", artifacts];
        Command.Run(["dotnet", "pack", project, .. folders, "-p:RunAnalyzers=false", .. properties]).Succeeded();
        Command.Run("dotnet", "tool", "install", "Halfwidth.Tool", "--tool-path", scratch["tool"], "--source", scratch["feed"]).Succeeded();
        return scratch["tool/halfwidth"];
    }

    /// <summary>Builds this platform's wheel and installs it in a new virtual environment, whose Python it gives.</summary>
    public static string InstallWheel(Scratch scratch, params string[] properties)
    {
        string[] package = ["/usr/bin/python3", "scripts/package.py", "--platform", RuntimeInformation.RuntimeIdentifier];
        Command.Run([.. package, "--output", scratch["wheels"], .. properties]).Succeeded();

        // The system's packages bring SimPy.
        Command.Run("/usr/bin/python3", "-m", "venv", "--system-site-packages", scratch["venv"]).Succeeded();
        Command.Run(scratch["venv/bin/pip"], "install", "--no-index", Directory.GetFiles(scratch["wheels"], "*.whl").Single()).Succeeded();
        return scratch["venv/bin/python"];
    }
}
