using Halfwidth.Contracts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Halfwidth.Hosting;

/// <summary>One of the four services. Each has a program of its own, and <c>halfwidth serve</c> hosts them together.</summary>
public interface IService
{
    void Register(IServiceCollection services, IConfiguration configuration);

    void Map(WebApplication app)
    {
    }
}

/// <summary>What every process that hosts a service has in common.</summary>
public static class ServiceHost
{
    /// <summary>The whole of a service's program.</summary>
    public static int Run(string name, IService service, string[] args)
    {
        try
        {
            var builder = CreateBuilder(args);
            builder.Services.AddRabbitMq(
                Required(builder.Configuration, "Broker", "amqp://user:password@rabbitmq"), "ConnectionStrings__Broker");
            builder.Services.AddSingleton(provider =>
                Database.OnPostgres(
                    Required(builder.Configuration, "Database", "Host=postgres;Username=halfwidth;Password=…"),
                    provider.GetServices<Schema>()));
            Build(builder, name, service).Run();
            return 0;
        }
        catch (RequestException error)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }
    }

    public static WebApplicationBuilder CreateBuilder(string[] args)
    {
        // Nothing is read from, or watched in, the folder that the process happens to start in.
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions
        {
            Args = ["--hostBuilder:reloadConfigOnChange=false", .. args],
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseKestrelHttpsConfiguration();
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(10));
        return builder;
    }

    public static WebApplication Build(WebApplicationBuilder builder, string name, params IService[] services)
    {
        builder.AddLogsAndTelemetry(name);
        foreach (var service in services)
        {
            service.Register(builder.Services, builder.Configuration);
        }

        builder.Services.AddReadiness();
        var app = builder.Build();
        foreach (var service in services)
        {
            service.Map(app);
        }

        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready", new()
        {
            Predicate = check => check.Tags.Contains(Readiness.Tag),
            ResponseWriter = (context, report) =>
                context.Response.WriteAsync($"{report.Status} {report.Entries.Values.Single().Description}".TrimEnd()),
        });
        app.MapPrometheusScrapingEndpoint();
        return app;
    }

    /// <summary>A setting under <c>Halfwidth__</c>, or null if it is not given.</summary>
    public static string? Setting(this IConfiguration configuration, string name) =>
        configuration[$"Halfwidth:{name}"] is { Length: > 0 } text ? text : null;

    /// <summary>Whether a setting is given as <c>true</c>.</summary>
    public static bool IsOn(this IConfiguration configuration, string name) =>
        configuration.Setting(name) is { } text && new UserValue($"Halfwidth__{name}", text).Flag();

    private static string Required(IConfiguration configuration, string name, string example) =>
        configuration.GetConnectionString(name) is { Length: > 0 } value
            ? value
            : throw new RequestException(
                $"Set ConnectionStrings__{name}, as in {example}. For a server that needs no set-up, use halfwidth serve.");
}
