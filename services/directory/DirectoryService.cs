namespace Halfwidth.Leasing;

internal sealed class DirectoryService : IService
{
    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton(DirectoryStore.Schema).AddSingleton<DirectoryStore>();
        ServiceLoop.Add<DirectoryLoop>(services);
    }

    private static int Main(string[] args) => ServiceHost.Run("directory", new DirectoryService(), args);
}
