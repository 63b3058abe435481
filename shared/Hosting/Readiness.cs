using Dapper;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using RabbitMQ.Client;

namespace Halfwidth.Hosting;

/// <summary>Asks the broker and the database themselves, since a bus can report health while its broker is away.</summary>
internal sealed class Readiness(IServiceProvider services) : IHealthCheck
{
    public const string Tag = "halfwidth";

    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var part = "broker";
        try
        {
            if (services.GetRequiredService<Broker>().Address is { } address)
            {
                await using var broker = await new ConnectionFactory { Uri = address }.CreateConnectionAsync(cancellationToken);
                await broker.CloseAsync(cancellationToken);
            }

            part = "database";
            if (services.GetServices<Schema>().Any())
            {
                await using var database = await services.GetRequiredService<Database>().Open();
                await database.ExecuteAsync(new("SELECT 1", cancellationToken: cancellationToken));
            }
        }
        catch (Exception error)
        {
            return HealthCheckResult.Unhealthy($"The {part} is away: {error.Message}");
        }

        return services.GetRequiredService<IBusControl>().CheckHealth().Status == BusHealthStatus.Unhealthy
            ? HealthCheckResult.Unhealthy("The bus is not listening yet.")
            : HealthCheckResult.Healthy();
    }
}

internal static class ReadinessRegistration
{
    public static void AddReadiness(this IServiceCollection services) =>
        services.AddHealthChecks().AddCheck<Readiness>("dependencies", HealthStatus.Unhealthy, [Readiness.Tag], Readiness.Patience);
}
