using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace Halfwidth.Tests.Unit;

/// <summary>The walls between the projects. The architecture page gives the reasons.</summary>
public class DependencyTests
{
    /// <summary>What each project may reference directly.</summary>
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Statistics"] = [],
        ["Simulation"] = [],
        ["Contracts"] = ["Simulation", "Statistics"],
        ["Planning"] = ["Contracts"],
        ["Reading"] = ["Planning"],
        ["Reporting"] = ["Planning"],
        ["Hosting"] = ["Contracts"],
        ["Analyser.Core"] = ["Planning"],
        ["Directory.Core"] = ["Planning"],
        ["Engine.Core"] = ["Reading"],
        ["Analyser.Wiring"] = ["Analyser.Core", "Hosting"],
        ["Directory.Wiring"] = ["Directory.Core", "Hosting"],
        ["Engine.Wiring"] = ["Engine.Core", "Hosting"],
        ["Gateway.Wiring"] = ["Hosting", "Reporting"],
        ["Analyser"] = ["Analyser.Wiring"],
        ["Directory"] = ["Directory.Wiring"],
        ["Engine"] = ["Engine.Wiring"],
        ["Gateway"] = ["Gateway.Wiring"],
        ["Sdk"] = ["Analyser.Core", "Directory.Core", "Engine.Core"],
        ["Cli"] = ["Sdk", "Analyser.Wiring", "Directory.Wiring", "Engine.Wiring", "Gateway.Wiring"],
    };

    private static readonly string[] SourceFolders = ["shared", "services", "sdk", "cli"];

    [Fact]
    public void Each_project_references_only_what_it_may()
    {
        Assert.Equal(Allowed.Keys.Order(), Files("*.csproj").Select(NameOf).Order());
        Assert.All(Files("*.csproj"), project => Assert.Empty(Included(project, "ProjectReference").Select(NameOf).Except(Allowed[NameOf(project)])));
    }

    [Fact]
    public void A_project_shows_its_internals_only_to_those_that_it_names_and_that_depend_on_it()
    {
        Assert.All(Files("*.props").Append(Checkout.File("Directory.Build.props")), file => Assert.Empty(Included(file, "InternalsVisibleTo")));
        Assert.All(Files("*.csproj"), project =>
        {
            var friends = Included(project, "InternalsVisibleTo").SelectMany(list => list.Split(';')).Except(["$(TestProjects)"]);
            Assert.All(friends, friend => Assert.Contains(NameOf(project), Reached(friend == "halfwidth" ? "Cli" : NameOf(friend))));
        });
    }

    /// <summary>The compiler may use a type that the source never names, and only the runtime would refuse it.</summary>
    [Fact]
    public void No_assembly_uses_an_internal_type_that_it_may_not_see()
    {
        List<string> refused = [];
        foreach (var assembly in OurAssemblies())
        {
            using var file = new PEReader(File.OpenRead(assembly.Location));
            var used = file.GetMetadataReader().TypeReferences.Select(type => assembly.ManifestModule.ResolveType(MetadataTokens.GetToken(type)));
            refused.AddRange(used
                .Where(type => !type.IsVisible && !IsFriend(assembly, type.Assembly))
                .Select(type => $"{assembly.GetName().Name} uses {type}"));
        }

        Assert.True(refused.Count == 0, string.Join('\n', refused));

        static bool IsFriend(Assembly user, Assembly owner) =>
            owner.GetCustomAttributes<InternalsVisibleToAttribute>().Any(friend => friend.AssemblyName == user.GetName().Name);
    }

    [Fact]
    public void The_library_and_the_cores_bring_no_bus_database_or_web_stack()
    {
        var packages = Files("*.csproj")
            .Where(project => Reached("Sdk").Append("Sdk").Contains(NameOf(project)))
            .SelectMany(project => Included(project, "PackageReference").Concat(Included(project, "FrameworkReference")));

        Assert.Equal(["MathNet.Numerics"], packages);
    }

    [Fact]
    public void Only_Hosting_names_a_type_of_MassTransit()
    {
        var users = OurAssemblies()
            .Where(assembly => assembly.GetReferencedAssemblies().Any(used => used.Name!.StartsWith("MassTransit", StringComparison.Ordinal)));

        Assert.Equal(["Halfwidth.Hosting"], users.Select(assembly => assembly.GetName().Name));
    }

    [Fact]
    public void The_shape_of_a_run_is_read_in_one_place_in_each_service() => Assert.Equal(
        ["Allotment.cs", "Pacing.cs", "Pool.cs", "RunPlan.cs"],
        Files("*.cs").Where(file => File.ReadAllText(file).Contains("RunShape.")).Select(Path.GetFileName).Order());

    private static IEnumerable<Assembly> OurAssemblies() =>
        Directory.GetFiles(AppContext.BaseDirectory, "?alfwidth*.dll").Select(Assembly.LoadFrom);

    private static IEnumerable<string> Files(string pattern) =>
        SourceFolders.SelectMany(folder => Directory.GetFiles(Checkout.File(folder), pattern, SearchOption.AllDirectories));

    private static string NameOf(string project) => Path.GetFileName(project).Replace("Halfwidth.", "").Replace(".csproj", "");

    private static IEnumerable<string> Reached(string project) => Allowed[project].SelectMany(other => Reached(other).Append(other));

    /// <summary>The items of a kind that a project passes on to those that use it.</summary>
    private static IEnumerable<string> Included(string project, string kind) => XDocument.Load(project).Descendants(kind)
        .Where(element => element.Attribute("PrivateAssets")?.Value != "all")
        .Select(element => element.Attribute("Include")!.Value);
}
