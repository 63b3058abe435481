using Halfwidth.Planning;
using Microsoft.Extensions.Hosting;

namespace Halfwidth.Engine;

public sealed class EngineService : IService
{
    private const int MostSlots = 4096;

    // Checkpoints are counted in full here, but share most of their memory.
    private const long MostBytesAhead = 1L << 30;

    private static readonly TimeSpan UsualSilence = TimeSpan.FromMinutes(1);

    // Kubernetes and Slurm both kill a process 30 seconds after they have told it to stop.
    private static readonly TimeSpan UsualGrace = TimeSpan.FromSeconds(25);

    public void Register(IServiceCollection services, IConfiguration configuration)
    {
        UserValue? Setting(string name) => configuration.Setting(name) is { } text ? new($"Halfwidth__{name}", text) : null;

        var folder = ModelFolder.ReadWhatIsSound(configuration.Setting("Models"));
        var catalogue = Catalogue.With(folder.Models, folder.Manifests);
        var slots = (int)(Setting("Slots")?.Whole(1, MostSlots) ?? Environment.ProcessorCount);
        var profile = new EngineProfile(RunIds.Next(), slots, catalogue.Models)
        {
            Name = Setting("Name")?.Word() ?? Environment.MachineName,
            Host = Environment.MachineName,
            Class = (int)(Setting("Class")?.Whole(1, 3) ?? 1),
            TakesUploads = configuration.IsOn("AllowUploads"),
            Skipped = folder.Skipped,
        };
        var grace = Setting("Grace")?.Duration() ?? UsualGrace;
        services.AddSingleton(new Grace(grace)).Configure<HostOptions>(host => host.ShutdownTimeout += grace);
        Secrecy.HideEnvironment();
        services.AddSingleton(new EngineCore(profile, catalogue)
        {
            SilenceLimit = Setting("Silence")?.Duration() ?? UsualSilence,
            MostBytesAhead = MostBytesAhead,
        });
        ServiceLoop.Add<EngineLoop>(services);
    }
}
