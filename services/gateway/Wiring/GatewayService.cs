using Halfwidth.Planning;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace Halfwidth.Gateway;

public sealed class GatewayService : IService
{
    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        var access = new AccessControl(configuration);
        services.AddSingleton(access).AddSingleton(ModelFolder.ReadWhatIsSound(configuration.Setting("Models")));
        services
            .AddSingleton(RunStore.Schema)
            .AddSingleton<RunStore>()
            .AddSingleton<SweepStore>()
            .AddSingleton<UploadStore>()
            .AddSingleton<ClusterView>()
            .AddSingleton<RunWatch>()
            .AddSingleton(
                new AgeLimit(configuration.Setting("KeepFor") is { } age ? new UserValue("Halfwidth__KeepFor", age).Duration() : null))
            .AddSingleton<Submissions>();
        services.Configure<SocketTransportOptions>(sockets => sockets.CreateBoundListenSocket = access.Bind);
        services.Configure<KestrelServerOptions>(server =>
            (server.AddServerHeader, server.Limits.MaxRequestBodySize) = (false, SettingsFile.MostBytes));
        services.ConfigureHttpJsonOptions(json => ResultJson.Configure(json.SerializerOptions));
        services.AddProblemDetails().AddOpenApi(ApiDescription.Configure);
        ServiceLoop.Add<GatewayLoop>(services);
    }

    public void Map(WebApplication app)
    {
        app.UseStatusCodePages();
        app.Use(Problems.Catch);
        app.Use(app.Services.GetRequiredService<AccessControl>().Guard);
        app.MapOpenApi();
        var api = app.MapGroup("/api/v1");
        DashboardRoutes.Map(app);
        RunRoutes.Map(api);
        SweepRoutes.Map(api);
        UploadRoutes.Map(api);
        api.MapGet("/models", (ClusterView cluster) => cluster.Models()).WithSummary("The models that may be run");
        api.MapGet("/engines", (ClusterView cluster) => cluster.Engines()).WithSummary("The engines that are alive, and their work");
    }
}
