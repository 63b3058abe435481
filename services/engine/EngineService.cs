using Halfwidth.Files;

namespace Halfwidth.Engine;

internal sealed class EngineService : IService
{
    private const int MostSlots = 4096;

    // Checkpoints are counted in full here, but share most of their memory.
    private const long MostBytesAhead = 1L << 30;

    private static readonly TimeSpan UsualSilence = TimeSpan.FromMinutes(1);

    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        var folder = ModelFolder.Read(configuration.Setting("Models")?.Text);
        var catalogue = Catalogue.With(folder.Models, folder.Manifests);
        var slots = (int)(configuration.Setting("Slots")?.Whole(1, MostSlots) ?? Environment.ProcessorCount);
        var profile = new EngineProfile(RunIds.Next(), slots, catalogue.Models)
        {
            Name = configuration.Setting("Name")?.Word() ?? Environment.MachineName,
            Host = Environment.MachineName,
            Class = (int)(configuration.Setting("Class")?.Whole(1, 3) ?? 1),
        };
        services.AddSingleton(new EngineCore(profile, catalogue)
        {
            SilenceLimit = configuration.Setting("Silence")?.Duration() ?? UsualSilence,
            MostBytesAhead = MostBytesAhead,
        });
        ServiceLoop.Add<EngineLoop>(services);
    }

    private static int Main(string[] args) => ServiceHost.Run("engine", new EngineService(), args);
}
