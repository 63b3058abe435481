using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>The uploads that an engine has fetched or is fetching. It is used with the engine's core locked.</summary>
internal sealed class UploadCache
{
    private const int MostUnused = 8;

    // The one that was used last comes last.
    private readonly OrderedDictionary<string, CachedUpload> uploads = [];

    /// <summary>The model of a request. Its replications wait for the upload to arrive.</summary>
    public CatalogueEntry ModelOf(RunRequest request)
    {
        var id = request.Upload!;
        if (!uploads.Remove(id, out var upload) || upload.HasFailed)
        {
            upload = new(id);
        }

        uploads.Add(id, upload);
        var model = new Lazy<CatalogueEntry>(() => upload.ModelOf(request));
        return new(Manifest.Named(request).Info, (plan, substream, recorder) => model.Value.Start(plan, substream, recorder))
        {
            // As on its owner's machine, it may take as long as it likes.
            SilenceLimit = TimeSpan.MaxValue,
            Fingerprint = _ => id[..Fingerprint.Digits],
        };
    }

    public void Handle(UploadSent part) => uploads.GetValueOrDefault(part.Upload)?.Add(part);

    /// <summary>The parts to ask for now.</summary>
    public List<UploadWanted> Wanted(string engineId, TimeSpan now) =>
        [.. uploads.Values.Select(upload => upload.Wanted(engineId, now)).OfType<UploadWanted>()];

    /// <summary>Gives up fetching what no run needs any more, and takes out all but the latest few of those that have arrived.</summary>
    public List<CachedUpload> TakeUnused(IEnumerable<string?> needed)
    {
        var unused = uploads.Values.ExceptBy(needed, upload => upload.Id).ToList();
        var leaving =
            unused.Where(upload => !upload.HasArrived).Concat(unused.Where(upload => upload.HasArrived).SkipLast(MostUnused)).ToList();
        leaving.ForEach(upload => uploads.Remove(upload.Id));
        return leaving;
    }
}

/// <summary>One upload on one engine: first its archive, a part at a time, and then its folder.</summary>
internal sealed class CachedUpload : IDisposable
{
    private static readonly TimeSpan AskAgain = TimeSpan.FromSeconds(5);

    private readonly string path = TemporaryFolder.NewPath();
    private readonly TaskCompletionSource<string?> arrival = new();
    private readonly Lazy<string> folder;
    private readonly Dictionary<string, CatalogueEntry> workers = [];
    private int parts;
    private TimeSpan? askedAt;

    public CachedUpload(string id) => (Id, folder) = (id, new(Unpack));

    public string Id { get; }

    public bool HasArrived => arrival.Task.IsCompleted;

    public bool HasFailed => HasArrived && arrival.Task.Result is not null;

    private string Archive => path + ".tar.gz";

    public UploadWanted? Wanted(string engineId, TimeSpan now)
    {
        if (HasArrived || now - askedAt < AskAgain)
        {
            return null;
        }

        askedAt = now;
        return new(engineId, Id, parts);
    }

    public void Add(UploadSent part)
    {
        if (part.Parts == 0)
        {
            arrival.TrySetResult("the server no longer has the upload. Send it again.");
        }
        else if (part.Part == parts && !HasArrived)
        {
            File.AppendAllBytes(Archive, part.Bytes);
            (parts, askedAt) = (parts + 1, null);
            if (parts == part.Parts)
            {
                arrival.TrySetResult(null);
            }
        }
    }

    /// <summary>Waits for the folder. The runs of one worker, such as the points of a sweep, share its processes.</summary>
    public CatalogueEntry ModelOf(RunRequest request)
    {
        var model = ProgramModel.Of(request, folder.Value);
        var key = string.Join('\0', [.. model.Manifest!.Program, .. model.Info.Inputs.Select(input => input.Name)]);
        lock (workers)
        {
            return !model.Info.IsWorker || workers.TryAdd(key, model) ? model : workers[key];
        }
    }

    public void Dispose()
    {
        arrival.TrySetResult("the run was dropped.");
        File.Delete(Archive);
        TemporaryFolder.Remove(new(path));
    }

    private string Unpack()
    {
        if (arrival.Task.Result is { } failure)
        {
            throw new ModelException(failure);
        }

        using var archive = new FileStream(Archive, FileMode.Open, FileAccess.Read, FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);
        if (UploadArchive.IdOf(archive) != Id)
        {
            throw new ModelException("the upload was damaged on its way to the engine.");
        }

        UploadArchive.Unpack(archive, path);
        return path;
    }
}
