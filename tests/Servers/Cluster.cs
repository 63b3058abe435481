namespace Halfwidth.Tests;

/// <summary>The compose file's services as separate processes on loopback, with a real broker and database.</summary>
internal sealed class Cluster : IDisposable
{
    private readonly List<Part> parts = [];
    private readonly string models;

    /// <param name="dump">A file of SQL that fills the database before the services start.</param>
    public Cluster(string models, int engines = 2, string? dump = null)
    {
        this.models = models;
        try
        {
            Broker = Start<Part>(Container.IsConfigured ? new Container("rabbitmq", 5672) : new LocalBroker());
            Database = Start<Part>(Container.IsConfigured ? new Container("postgres", 5432) : new LocalDatabase());
            if (dump is not null)
            {
                ((LocalDatabase)Database).Psql("-f", dump);
            }

            (Gateway, Analyser, Directory) = (Add("gateway"), Add("analyser"), Add("directory"));
            Engines = [.. Enumerable.Range(0, engines).Select(i => Add("engine", ("Halfwidth__Name", $"engine{i}")))];
            WaitUntilWhole();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Part Broker { get; }

    public Part Database { get; }

    public Service Gateway { get; }

    public Service Analyser { get; }

    public Service Directory { get; }

    public Service[] Engines { get; }

    public string BrokerAddress =>
        Compose.Environment("engine")["ConnectionStrings__Broker"].Replace("@rabbitmq:5672", $"@127.0.0.1:{Broker.Port}");

    public Service Add(string service, params (string Name, string Value)[] settings)
    {
        var environment = Compose.Environment(service).ToDictionary(setting => setting.Key, setting => setting.Value
            .Replace("@rabbitmq:5672", $"@127.0.0.1:{Broker.Port}")
            .Replace("Host=postgres", $"Host=127.0.0.1;Port={Database.Port}")
            .Replace("/models", models));
        environment["Halfwidth__AllowUploads"] = "true";
        foreach (var (name, value) in settings)
        {
            environment[name] = value;
        }

        var target = Compose.Services[service].Build!["target"];
        var project = $"Halfwidth.{char.ToUpperInvariant(target[0])}{target[1..]}";
        return Start(new Service(["dotnet", Checkout.Built(project, $"{project}.dll")], environment));
    }

    public void WaitUntilWhole()
    {
        Array.ForEach([Gateway, Analyser, Directory, .. Engines], service => service.WaitUntilReady());
        Command.WaitUntil(() => Gateway.Engines().Length == Engines.Length, "the engines are listed");
    }

    public void Dispose() => parts.AsEnumerable().Reverse().ToList().ForEach(part => part.Dispose());

    private T Start<T>(T part)
        where T : Part
    {
        parts.Add(part);
        part.Start();
        return part;
    }
}
