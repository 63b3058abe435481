using Halfwidth.Planning;

namespace Halfwidth.Engine;

public sealed class EngineService : IService
{
    private const int MostSlots = 4096;

    // Checkpoints are counted in full here, but share most of their memory.
    private const long MostBytesAhead = 1L << 30;

    private static readonly TimeSpan UsualSilence = TimeSpan.FromMinutes(1);

    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        UserValue? Setting(string name) => configuration.Setting(name) is { } text ? new($"Halfwidth__{name}", text) : null;

        var folder = ModelFolder.Read(configuration.Setting("Models"));
        var catalogue = Catalogue.With(folder.Models, folder.Manifests);
        var slots = (int)(Setting("Slots")?.Whole(1, MostSlots) ?? Environment.ProcessorCount);
        var profile = new EngineProfile(RunIds.Next(), slots, catalogue.Models)
        {
            Name = Setting("Name")?.Word() ?? Environment.MachineName,
            Host = Environment.MachineName,
            Class = (int)(Setting("Class")?.Whole(1, 3) ?? 1),
        };
        services.AddSingleton(new EngineCore(profile, catalogue)
        {
            SilenceLimit = Setting("Silence")?.Duration() ?? UsualSilence,
            MostBytesAhead = MostBytesAhead,
        });
        ServiceLoop.Add<EngineLoop>(services);
    }
}
