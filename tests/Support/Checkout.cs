namespace Halfwidth.Tests;

/// <summary>Where things are in the repository that these tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>The folder of other people's files, if it is on this machine.</summary>
    public static string? OutsideData => Environment.GetEnvironmentVariable("HALFWIDTH_TEST_DATA");

    public static string Tool => Built("Halfwidth.Cli", "halfwidth");

    public static string File(string relative) => Path.Combine(Root, relative);

    /// <summary>A file of the product: from the precompiled copy that scripts/test makes, or else from the project's build.</summary>
    public static string Built(string project, string file) => Environment.GetEnvironmentVariable("HALFWIDTH_TEST_PRODUCT") is { } folder
        ? Path.Combine(folder, file)
        : Path.Combine(Root, "artifacts", "bin", project, new DirectoryInfo(AppContext.BaseDirectory).Name, file);

    private static string FindRoot(string folder) =>
        System.IO.File.Exists(Path.Combine(folder, "Services.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
