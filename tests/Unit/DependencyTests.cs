using System.Xml.Linq;

namespace Halfwidth.Tests.Unit;

public class DependencyTests
{
    [Fact]
    public void Services_never_reference_one_another()
    {
        var services = Directory.GetDirectories(Checkout.File("services"));
        Assert.NotEmpty(services);
        foreach (var service in services)
        {
            var reached = Projects(service)
                .SelectMany(Reached)
                .Where(path => path.StartsWith(Checkout.File("services"), StringComparison.Ordinal));
            Assert.All(reached, path => Assert.StartsWith(service, path));
        }
    }

    [Fact]
    public void Shared_libraries_reference_no_service() =>
        Assert.DoesNotContain(Projects(Checkout.File("shared")).SelectMany(Reached), path => path.Contains("/services/"));

    [Theory]
    [InlineData("shared/Statistics")]
    [InlineData("shared/Simulation")]
    public void Statistics_and_simulation_stand_alone(string folder) =>
        Assert.All(Projects(Checkout.File(folder)).SelectMany(Reached), name => Assert.Equal("MathNet.Numerics", name));

    [Fact]
    public void The_library_and_the_cores_bring_no_bus_database_or_web_stack() => Assert.All(
        Projects(Checkout.File("sdk/dotnet")).SelectMany(Reached).Where(name => !name.EndsWith(".csproj", StringComparison.Ordinal)),
        name => Assert.Equal("MathNet.Numerics", name));

    private static string[] Projects(string folder) => Directory.GetFiles(folder, "*.csproj", SearchOption.AllDirectories);

    /// <summary>Every project, package and framework that a project needs, directly or not.</summary>
    private static IEnumerable<string> Reached(string project) => XDocument.Load(project).Descendants().SelectMany(element =>
    {
        var name = element.Attribute("Include")?.Value ?? "";
        var path = Path.GetFullPath(name, Path.GetDirectoryName(project)!);
        return element.Name.LocalName switch
        {
            "ProjectReference" => Reached(path).Append(path),
            "PackageReference" when element.Attribute("PrivateAssets")?.Value == "all" => [],
            "PackageReference" or "FrameworkReference" => [name],
            _ => [],
        };
    });
}
