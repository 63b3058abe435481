using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

/// <summary>A sweep's finished points, a line of JSON each, under a first line that identifies the sweep.</summary>
internal sealed class SweepJournal : IDisposable
{
    private const string Signature = "halfwidth sweep journal 1 ";
    private static readonly JsonSerializerOptions OneLine = new(ResultJson.Options) { WriteIndented = false };

    private readonly FileStream file;
    private readonly string identity;

    public SweepJournal(string? path, RunRequest asked, bool startsAgain)
    {
        var hash = SHA256.HashData(
            Encoding.UTF8.GetBytes(
                Environment.CurrentDirectory + Environment.GetEnvironmentVariable("HALFWIDTH_SESSION") + ResultJson.Write(asked)));
        identity = Convert.ToHexStringLower(hash)[..24];
        path ??= Path.Combine(Directory.CreateDirectory(Path.Combine(DataFolder.Usual, "sweeps")).FullName, identity + ".jsonl");
        file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        var first = new StreamReader(file).ReadLine();
        if (first is not null && first != Signature + identity && !(startsAgain && first.StartsWith(Signature, StringComparison.Ordinal)))
        {
            file.Dispose();
            throw new RequestException($"{Format.Quote(path)} is not the journal of this sweep, so it was left alone. Name another.");
        }

        if (first is null || startsAgain)
        {
            Clear();
        }
    }

    public void Clear()
    {
        file.SetLength(0);
        file.Write(Encoding.UTF8.GetBytes(Signature + identity));
    }

    public Dictionary<int, RunResult> Read()
    {
        var points = new Dictionary<int, RunResult>();
        file.Position = 0;
        foreach (var line in new StreamReader(file).ReadToEnd().Split('\n').Skip(1))
        {
            try
            {
                var entry = JsonSerializer.Deserialize<Entry>(line, OneLine)!;
                points[entry.Point] = entry.Result;
            }
            catch (JsonException)
            {
                // The line was cut short by a crash, so its point is run again.
            }
        }

        return points;
    }

    /// <summary>A point that failed or was stopped is not kept, so that it is tried again.</summary>
    public void Add(int point, RunResult result)
    {
        if (result.Status is RunStatus.Converged or RunStatus.Inconclusive)
        {
            file.Write(Encoding.UTF8.GetBytes("\n" + JsonSerializer.Serialize(new Entry(point, result), OneLine)));
        }
    }

    public void Delete()
    {
        file.Dispose();
        File.Delete(file.Name);
    }

    public void Dispose() => file.Dispose();

    private sealed record Entry(int Point, RunResult Result);
}
