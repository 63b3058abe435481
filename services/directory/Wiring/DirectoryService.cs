namespace Halfwidth.Leasing;

public sealed class DirectoryService : IService
{
    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton(DirectoryStore.Schema).AddSingleton<DirectoryStore>();
        ServiceLoop.Add<DirectoryLoop>(services);
    }
}
