using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Halfwidth.Hosting;

/// <summary>
/// Ready means that work gets done: a message has just been through the broker, the database answers, and no loop is stuck.
/// </summary>
internal sealed class Readiness(IServiceProvider services) : IHealthCheck
{
    public const string Tag = "halfwidth";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        if (services.GetRequiredService<BusConnection>().Trouble is { } trouble)
        {
            return HealthCheckResult.Unhealthy($"The broker is away: {trouble}.");
        }

        try
        {
            // Cancelling a query would wait for the stalled database to agree.
            var asking = services.GetServices<Schema>().Any() ? Task.Run(Ask, CancellationToken.None) : Task.CompletedTask;
            await asking.WaitAsync(Patience, cancellationToken);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return HealthCheckResult.Unhealthy("The database is away, or does not answer.");
        }

        return services.GetServices<ServiceLoop>().Select(loop => loop.Trouble).FirstOrDefault(one => one is not null) is { } unready
            ? HealthCheckResult.Unhealthy(unready)
            : HealthCheckResult.Healthy();
    }

    private Task Ask() => services.GetRequiredService<Database>().Query<long>("SELECT 1");
}

internal static class ReadinessRegistration
{
    public static void AddReadiness(this IServiceCollection services) =>
        services.AddHealthChecks().AddCheck<Readiness>("dependencies", HealthStatus.Unhealthy, [Readiness.Tag]);
}
