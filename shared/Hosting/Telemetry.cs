using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using Serilog;
using Serilog.Context;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Halfwidth.Hosting;

/// <summary>Logs, traces and metrics. Nothing leaves the machine unless <c>OTEL_EXPORTER_OTLP_ENDPOINT</c> is set.</summary>
public static class Telemetry
{
    private const string Name = "Halfwidth";

    private static readonly ActivitySource Source = new(Name);

    public static Meter Meter { get; } = new(Name);

    /// <summary>
    /// Marks the work until it is disposed as a run's, in logs and in traces. The trace's id is the run's written twice,
    /// so every service finds it without being told, even after a crash.
    /// </summary>
    public static IDisposable For(string runId, string step)
    {
        var isWellFormed = runId.Length == 16 && runId.All(char.IsAsciiHexDigitLower) && runId.Any(digit => digit != '0');
        var root = isWellFormed
            ? new ActivityContext(
                ActivityTraceId.CreateFromString(runId + runId),
                ActivitySpanId.CreateFromString(runId),
                ActivityTraceFlags.Recorded)
            : default;
        return new Scope(
            Source.StartActivity(step, ActivityKind.Internal, root)?.SetTag("run.id", runId),
            LogContext.PushProperty("RunId", runId));
    }

    internal static void AddLogsAndTelemetry(this WebApplicationBuilder builder, string service)
    {
        builder.Services.AddSerilog(preserveStaticLogger: true, configureLogger: logger =>
        {
            logger.MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
                .MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", LogEventLevel.Fatal)
                .MinimumLevel.Override("MassTransit", LogEventLevel.Error)
                .ReadFrom.Configuration(builder.Configuration)
                .Enrich.FromLogContext()
                .Enrich.WithProperty("Service", service);
            _ = Console.IsOutputRedirected
                ? logger.WriteTo.Console(new RenderedCompactJsonFormatter())
                : logger.WriteTo.Console(formatProvider: CultureInfo.InvariantCulture);
        });

        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService($"halfwidth-{service}").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics.AddMeter(Name).AddPrometheusExporter())
            .WithTracing(tracing => tracing.AddSource(Name));
        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            telemetry.UseOtlpExporter();
        }
    }

    private sealed class Scope(Activity? activity, IDisposable property) : IDisposable
    {
        public void Dispose()
        {
            property.Dispose();
            activity?.Dispose();
        }
    }
}
