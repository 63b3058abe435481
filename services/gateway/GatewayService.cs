using Halfwidth.Files;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace Halfwidth.Gateway;

internal sealed class GatewayService : IService
{
    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        var access = new Access(configuration);
        services.AddSingleton(access).AddSingleton(ModelFolder.Read(configuration.Setting("Models")?.Text));
        services
            .AddSingleton(RunStore.Schema)
            .AddSingleton<RunStore>()
            .AddSingleton<SweepStore>()
            .AddSingleton<Cluster>()
            .AddSingleton<Submissions>();
        services.Configure<SocketTransportOptions>(sockets => sockets.CreateBoundListenSocket = access.Bind);
        services.Configure<KestrelServerOptions>(server =>
            (server.AddServerHeader, server.Limits.MaxRequestBodySize) = (false, Document.MostBytes));
        services.ConfigureHttpJsonOptions(json => ResultJson.Configure(json.SerializerOptions));
        services.AddProblemDetails().AddOpenApi(ApiDescription.Configure);
        ServiceLoop.Add<GatewayLoop>(services);
    }

    public void Map(WebApplication app)
    {
        app.UseStatusCodePages();
        app.Use(Problems.Catch);
        app.Use(app.Services.GetRequiredService<Access>().Guard);
        app.MapOpenApi();
        var api = app.MapGroup("/api/v1");
        DashboardRoutes.Map(app);
        RunRoutes.Map(api);
        SweepRoutes.Map(api);
        api.MapGet("/models", (Cluster cluster) => cluster.Models()).WithSummary("The models that may be run");
        api.MapGet("/engines", (Cluster cluster) => cluster.Engines()).WithSummary("The engines that are alive, and their work");
    }

    private static int Main(string[] args) => ServiceHost.Run("gateway", new GatewayService(), args);
}
