using System.Text.RegularExpressions;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>Runs each test of tests/Python.</summary>
public class PythonModuleTests
{
    private static readonly string Folder = Checkout.File("tests/Python");

    public static TheoryData<string> Names =>
    [
        .. Directory.GetFiles(Folder, "test_*.py").Order(StringComparer.Ordinal)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"def (test_\w+)"))
            .Select(match => match.Groups[1].Value),
    ];

    [Theory]
    [MemberData(nameof(Names))]
    public void Python(string name)
    {
        var environment =
            new Dictionary<string, string> { ["HALFWIDTH_TOOL"] = Checkout.Tool, ["PYTHONPATH"] = Checkout.File("sdk/python") };

        var finished = new Command(["/usr/bin/python3", "-m", "unittest", "-k", name], environment, Folder).Finish().Succeeded();

        Assert.Contains("Ran 1 test", finished.Errors);
    }
}
