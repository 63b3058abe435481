using System.CommandLine;
using Halfwidth.Analyser;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Gateway;
using Halfwidth.Hosting;
using Halfwidth.Leasing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Halfwidth.Cli;

/// <summary>The four services in one process, on the in-memory transport and SQLite.</summary>
internal sealed class ServeCommand : Verb
{
    private const string UsualUrl = "http://localhost:8080";

    private readonly Option<string> urls = new("--urls") { Description = $"Where to listen [default: {UsualUrl}]", HelpName = "URL" };
    private readonly Option<string> data = new("--data")
    {
        Description = "Where to keep the runs [default: ~/.local/share/halfwidth]",
        HelpName = "DIR",
    };
    private readonly LocalModels models;
    private readonly ServiceOptions service;

    public ServeCommand()
        : base("serve", "Start a server with its dashboard on this machine")
    {
        Add(urls);
        Add(data);
        models = new(this);
        var more = new Command("more");
        service = new(more, "AllowUploads", "KeepFor");
        AddFurther("Options for a team", more);
    }

    public override int Run(Invocation invocation)
    {
        var folder = invocation.Parsed.GetValue(data) ?? DataFolder.Usual;
        using var exclusive = Lock(folder);
        var builder = ServiceHost.CreateBuilder([]);
        var configuration = builder.Configuration;
        configuration["urls"] = invocation.Parsed.GetValue(urls) ?? configuration["urls"] ?? UsualUrl;
        configuration["Halfwidth:Models"] = models.Folder(invocation.Parsed) ?? configuration["Halfwidth:Models"];
        service.Apply(invocation.Parsed, configuration);
        builder.Services.AddInMemoryBus();
        builder.Services.AddSingleton(provider => Database.OnSqlite(Path.Combine(folder, "halfwidth.db"), provider.GetServices<Schema>()));
        using var app = ServiceHost.Build(
            builder,
            "server",
            new AnalyserService(),
            new DirectoryService(),
            new EngineService(),
            new GatewayService());
        try
        {
            app.Start();
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or System.Data.Common.DbException)
        {
            throw new RequestException($"Cannot serve {folder} at {configuration["urls"]}: {error.Message}");
        }

        Terminal.Say($"Halfwidth is at {string.Join(" and ", app.Urls)}, with its runs in {folder}. Ctrl-C stops it.");
        app.WaitForShutdown();
        return ExitCodes.Success;
    }

    private static FileStream Lock(string folder)
    {
        try
        {
            return new(
                Path.Combine(Directory.CreateDirectory(folder).FullName, "lock"),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RequestException($"Cannot keep the runs in {folder}, where another server may be running: {error.Message}");
        }
    }
}
