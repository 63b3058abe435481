using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Halfwidth.Planning;

/// <summary>A folder as it travels to a server: a gzipped tar of plain files, with no links and no path that leads outside.</summary>
internal static class UploadArchive
{
    private const int LongestPath = 1000;
    private const UnixFileMode Plain = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static string IdOf(Stream archive)
    {
        archive.Position = 0;
        var id = Convert.ToHexStringLower(SHA256.HashData(archive));
        archive.Position = 0;
        return id;
    }

    /// <summary>The same files give the same bytes, whoever owns them and whenever they were saved.</summary>
    /// <param name="files">Each one's path in the archive, and where it is now.</param>
    public static void Pack(IEnumerable<(string Path, FileInfo File)> files, Stream archive)
    {
        using var packing = new GZipStream(archive, CompressionLevel.Fastest, leaveOpen: true);
        using var writer = new TarWriter(packing, TarEntryFormat.Gnu);
        foreach (var (path, file) in files)
        {
            // A pipe or a device has no length, and reading one would never end.
            using var data = file.Length == 0 ? null : file.OpenRead();
            var mayRun = OperatingSystem.IsWindows() || file.UnixFileMode.HasFlag(UnixFileMode.UserExecute);
            writer.WriteEntry(new GnuTarEntry(TarEntryType.RegularFile, path)
            {
                DataStream = data,
                Mode = mayRun ? Plain | UnixFileMode.UserExecute : Plain,
                ModificationTime = DateTimeOffset.UnixEpoch,
            });
            if (archive.Length > Limits.UploadBytes)
            {
                throw TooLarge($"{Limits.UploadBytes >> 20} MiB when packed");
            }
        }
    }

    /// <exception cref="RequestException">It is no such archive, or is beyond a limit.</exception>
    public static void Check(Stream archive) => Read(archive, (_, entry) => entry.DataStream?.CopyTo(Stream.Null));

    /// <inheritdoc cref="Check"/>
    public static void Unpack(Stream archive, string folder) => Read(archive, (path, entry) =>
    {
        var target = Path.Combine(folder, path);
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        using var file = File.Create(target);
        entry.DataStream?.CopyTo(file);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(target, Plain | (entry.Mode & UnixFileMode.UserExecute));
        }
    });

    /// <exception cref="RequestException">The totals so far are beyond a limit.</exception>
    public static void RefuseBeyondLimits(int files, long bytes)
    {
        if (files > Limits.UploadFiles)
        {
            throw TooLarge($"{Format.Count(Limits.UploadFiles)} files");
        }

        if (bytes > Limits.UnpackedBytes)
        {
            throw TooLarge($"{Limits.UnpackedBytes >> 30} GiB when unpacked");
        }
    }

    private static RequestException TooLarge(string limit) =>
        new($"An upload may hold at most {limit}. List what the model does not need in .halfwidthignore.", "upload");

    private static void Read(Stream archive, Action<string, TarEntry> take)
    {
        try
        {
            using var reader = new TarReader(new GZipStream(archive, CompressionMode.Decompress, leaveOpen: true));
            var (entries, bytes) = (0, 0L);
            while (reader.GetNextEntry() is { } entry)
            {
                RefuseBeyondLimits(++entries, bytes += Math.Min(entry.Length, Limits.UnpackedBytes + 1));
                var path = PathOf(entry);
                if (entry.EntryType != TarEntryType.Directory)
                {
                    take(path, entry);
                }
            }

            if (entries == 0)
            {
                throw new RequestException("The upload holds no file.", "upload");
            }
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FormatException or OverflowException
            or NotSupportedException or InvalidOperationException or ArgumentException)
        {
            throw new RequestException($"The upload is not a whole gzipped tar archive: {Format.Printable(error.Message)}", "upload");
        }
    }

    // The engine may be on any system, so what would lead outside on one is refused on all.
    private static string PathOf(TarEntry entry)
    {
        var steps = entry.Name.Split('/', '\\');
        var leadsOutside = steps[0] is "" or [_, ':', ..]
            || steps.Any(step => step.StartsWith("..", StringComparison.Ordinal) && step.Trim('.', ' ') == "");
        if (leadsOutside || entry.Name.Length > LongestPath || entry.Name.Contains('\0'))
        {
            throw new RequestException($"The upload's entry {Format.Quote(entry.Name)} does not lie inside its folder.", "upload");
        }

        return entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.Directory
            ? entry.Name
            : throw new RequestException(
                $"The upload's entry {Format.Quote(entry.Name)} is a link or a device. Only files may be sent.", "upload");
    }
}
