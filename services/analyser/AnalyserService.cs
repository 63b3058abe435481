namespace Halfwidth.Analyser;

internal sealed class AnalyserService : IService
{
    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton(AnalyserStore.Schema).AddSingleton<AnalyserStore>().AddSingleton<Partitions>();
        ServiceLoop.Add<AnalyserLoop>(services);
    }

    private static int Main(string[] args) => ServiceHost.Run("analyser", new AnalyserService(), args);
}
