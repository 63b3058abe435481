using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>What can be checked of the deployment files with no Docker engine and no Kubernetes.</summary>
public partial class DeploymentTests
{
    private static readonly string Dockerfile = File.ReadAllText(Checkout.File("Dockerfile"));

    [Fact]
    public void Compose_is_valid_scalable_and_published_on_loopback_only()
    {
        Command.Run("docker-compose", "config", "-q").Succeeded();

        Assert.Empty(Compose.Services["engine"].Ports);
        Assert.StartsWith("127.0.0.1:", Compose.Services.Values.SelectMany(service => service.Ports).Single());
    }

    [Fact]
    public void The_Dockerfile_publishes_each_entry_point_from_what_it_copies()
    {
        using var source = new Scratch();
        var stages = Dockerfile
            .Split("\nFROM ")[1..]
            .ToDictionary(stage => stage.Split('\n')[0].Split(' ')[^1], stage => stage.Split('\n'));
        foreach (var line in stages["build"])
        {
            if (line.Split(' ') is ["COPY", .. var files, var destination])
            {
                Command.Run(["cp", "-r", .. files, source[destination]]).Succeeded();
            }
            else if (line.StartsWith("RUN ", StringComparison.Ordinal))
            {
                new Command(["sh", "-c", line[4..]], new Dictionary<string, string> { ["RunAnalyzers"] = "false" }, source.Folder)
                    .Finish().Succeeded();
            }
        }

        Assert.All(Compose.Services.Values.Where(service => service.Build is not null), service =>
        {
            var stage = stages[service.Build!["target"]];
            var published = Published().Match(string.Join('\n', stage));
            Expect.Ended(Command.Run("dotnet", source[$"{published.Groups[1]}/{published.Groups[2]}"]), 2, "ConnectionStrings__Broker");
            Assert.Equal("USER 1654", stages["runtime"].Concat(stage).Last(line => line.StartsWith("USER", StringComparison.Ordinal)));
            var copied = stage
                .Where(line => line.StartsWith("COPY --chown", StringComparison.Ordinal))
                .SelectMany(line => line.Split(' ')[2..^1]);
            Assert.All(copied, file => Assert.True(File.Exists(Checkout.File(file)), file));
        });
    }

    [Fact]
    public void Kubernetes_has_the_settings_of_compose_and_every_reference_resolves()
    {
        Assert.SkipUnless(Command.Run("sh", "-c", "command -v kubectl").ExitCode == 0, "kubectl is not installed.");
        var objects = KubernetesYaml.LoadAllFromString(Command.Run("kubectl", "kustomize", "k8s").Succeeded().Output, strict: true);
        var secret = objects.OfType<V1Secret>().Single();
        var pods = objects.OfType<V1Deployment>().Select(deployment => (deployment.Spec.Selector, deployment.Spec.Template))
            .Concat(objects.OfType<V1StatefulSet>().Select(set => (set.Spec.Selector, set.Spec.Template)))
            .ToDictionary(pod => pod.Selector.MatchLabels["app"], pod => pod.Template);

        Assert.Equal(Compose.Services.Keys.Order(), pods.Keys.Order());
        Assert.All(pods, pod =>
        {
            var container = pod.Value.Spec.Containers.Single();
            var values = new Dictionary<string, string>();
            foreach (var variable in container.Env)
            {
                // Kubernetes expands only the variables that come earlier in the list.
                values[variable.Name] = variable.ValueFrom?.SecretKeyRef is { } reference && reference.Name == secret.Name()
                    ? System.Text.Encoding.UTF8.GetString(secret.Data[reference.Key])
                    : values.Aggregate(variable.Value, (text, earlier) => text.Replace($"$({earlier.Key})", earlier.Value));
            }

            Assert.Equal(pod.Key, pod.Value.Metadata.Labels["app"]);
            Assert.All(Compose.Environment(pod.Key), setting => Assert.Equal(setting.Value, values[setting.Key]));
            Assert.NotNull(container.ReadinessProbe);
            Assert.Contains("cpu", container.Resources.Requests.Keys);
        });
        Assert.All(objects.OfType<V1Service>(), service => Assert.Equal(
            service.Spec.Ports[0].Port, pods[service.Spec.Selector["app"]].Spec.Containers[0].Ports[0].ContainerPort));
        var engine = pods["engine"].Spec;
        Assert.Equal(["/models", "/tmp"], engine.Containers[0].VolumeMounts.Select(mount => mount.MountPath).Order());
        Assert.All(
            engine.Containers[0].VolumeMounts,
            mount => Assert.NotNull(engine.Volumes.Single(volume => volume.Name == mount.Name).EmptyDir));
        Assert.Equal(engine.Containers[0].Image, engine.InitContainers.Single().Image);
        Assert.Equal("engine", objects.OfType<V2HorizontalPodAutoscaler>().Single().Spec.ScaleTargetRef.Name);
    }

    [GeneratedRegex(@"--from=build /source/(\S+) .*ENTRYPOINT .*""(\S+\.dll)""", RegexOptions.Singleline)]
    private static partial Regex Published();
}
