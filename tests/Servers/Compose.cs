using System.Text.RegularExpressions;
using YamlDotNet.Serialization;

namespace Halfwidth.Tests;

/// <summary>docker-compose.yml, from which the tests take every setting so that the two cannot drift.</summary>
internal static partial class Compose
{
    public static Dictionary<string, Service> Services { get; } = new DeserializerBuilder()
        .WithCaseInsensitivePropertyMatching().IgnoreUnmatchedProperties().Build()
        .Deserialize<Project>(File.ReadAllText(Checkout.File("docker-compose.yml"))).Services;

    public static string ApiKey => Environment("gateway")["Halfwidth__ApiKeys__0"];

    public static Dictionary<string, string> Environment(string service) =>
        Services[service].Environment.ToDictionary(setting => setting.Key, setting => Variable().Replace(setting.Value, "$1"));

    [GeneratedRegex(@"\$\{\w+:-(.*?)\}")]
    private static partial Regex Variable();

    internal sealed class Service
    {
        public string? Image { get; set; }

        public Dictionary<string, string>? Build { get; set; }

        [YamlMember(Alias = "depends_on")]
        public object? DependsOn { get; set; }

        public string[] Ports { get; set; } = [];

        public Dictionary<string, string> Environment { get; set; } = [];
    }

    internal sealed class Project
    {
        public Dictionary<string, Service> Services { get; set; } = [];
    }
}
