namespace Halfwidth.Analyser;

public sealed class AnalyserService : IService
{
    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton(AnalyserStore.Schema).AddSingleton<AnalyserStore>().AddSingleton<Partitions>();
        ServiceLoop.Add<AnalyserLoop>(services);
    }
}
