using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>What users and running services depend on. The contributing page says how to accept an addition.</summary>
public class SnapshotTests
{
    [Theory]
    [InlineData("Halfwidth.Sdk")]
    [InlineData("Halfwidth.Contracts")]
    [InlineData("Halfwidth.Simulation")]
    [InlineData("Halfwidth.Statistics")]
    public void The_public_API_is_unchanged(string assembly)
    {
        var api = Assembly.Load(assembly).GeneratePublicApi(new() { IncludeAssemblyAttributes = false });

        // The generator gives an indexer's parameter the nullability of most of its type's members, and not its own.
        AssertUnchanged($"{assembly}.txt", api.Replace("this[string? ", "this[string "));
    }

    [Fact]
    public void The_help_is_unchanged()
    {
        var overview = Command.Halfwidth("--help").Succeeded().Output;
        var verbs = Regex
            .Matches(overview.Split("Commands:")[1], @"(?m)^  (\w+)")
            .Select(verb => Command.Halfwidth($"{verb.Groups[1]} --help").Output);

        AssertUnchanged("help.txt", overview + string.Concat(verbs));
    }

    [Fact]
    public void The_Python_API_is_unchanged()
    {
        const string Script = """
            import dataclasses, halfwidth, inspect
            for name in halfwidth.__all__:
                thing = getattr(halfwidth, name)
                print(name)
                if inspect.isfunction(thing):
                    for parameter in inspect.signature(thing).parameters.values():
                        print(" ", parameter)
                    continue
                fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
                own = [key for kind in thing.__mro__ if kind.__module__.startswith("halfwidth") for key in vars(kind)]
                assigned = [key for kind in thing.__mro__ for key in getattr(getattr(kind.__init__, "__code__", None), "co_names", ())
                            if kind.__module__.startswith("halfwidth") and f"self.{key}" in inspect.getsource(kind)]
                for key in sorted({key for key in fields + own + assigned if not key.startswith("_")}):
                    print(" ", key)
            """;
        var environment = new Dictionary<string, string> { ["PYTHONPATH"] = Checkout.File("sdk/python") };

        AssertUnchanged("python.txt", new Command(["/usr/bin/python3", "-c", Script], environment).Finish().Succeeded().Output);
    }

    [Fact]
    public void The_OpenAPI_document_is_unchanged()
    {
        using var scratch = new Scratch();
        using var server = Service.Serve(scratch);

        var document = JsonNode.Parse(server.Send("GET /openapi/v1.json").Body)!.AsObject();

        document.Remove("servers");
        AssertUnchanged("openapi.json", ResultJson.Write(document));
    }

    [Fact]
    public void The_messages_are_unchanged()
    {
        var contracts = typeof(IRunMessage).Assembly;
        List<Type> types =
        [
            .. contracts.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IRunMessage))),
            typeof(EngineReported),
            typeof(AssignWork),
            typeof(EnginesListed),
        ];
        static IEnumerable<PropertyInfo> Fields(Type type) =>
            type.GetProperties().Where(field => field.SetMethod is not null).OrderBy(field => field.Name, StringComparer.Ordinal);
        for (var i = 0; i < types.Count; i++)
        {
            var used = Fields(types[i]).SelectMany(field => field.PropertyType.GenericTypeArguments.Append(field.PropertyType));
            types.AddRange([.. used.Where(type => type.Namespace!.StartsWith("Halfwidth", StringComparison.Ordinal)).Except(types)]);
        }

        var lines = types
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .SelectMany(type =>
                (
                    type.IsEnum
                        ? Enum.GetNames(type)
                        : Fields(type).Select(field => $"{field.Name}: {Regex.Replace($"{field.PropertyType}", @"\w+\.|`\d", "")}"))
                    .Select(member => $"  {member}")
                    .Prepend(type.FullName));
        AssertUnchanged("messages.txt", string.Join('\n', lines));
    }

    private static void AssertUnchanged(string name, string text)
    {
        var (path, now) = (Checkout.File($"tests/EndToEnd/Promises/Snapshots/{name}"), text.ReplaceLineEndings("\n").TrimEnd() + "\n");
        if (Environment.GetEnvironmentVariable("HALFWIDTH_ACCEPT") == "1")
        {
            File.WriteAllText(path, now);
        }

        Assert.Equal(File.ReadAllText(path), now);
    }
}
