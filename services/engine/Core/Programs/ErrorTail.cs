using System.Text;
using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>Drains a program's standard error, so that it never blocks there, and keeps the end of it.</summary>
internal sealed class ErrorTail
{
    private const int KeptBytes = 2048;
    private const int KeptLines = 12;

    private readonly byte[] buffer = new byte[16 * KeptBytes];
    private readonly Task draining;
    private int filled;

    public ErrorTail(Stream errors) => draining = Task.Run(() => Drain(errors));

    public string Read(TimeSpan patience)
    {
        draining.Wait(patience);
        var text = Encoding.UTF8.GetString(buffer.AsSpan(Math.Max(0, filled - KeptBytes)..filled));
        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join('\n', lines.TakeLast(KeptLines).Select(line => "  " + Words.Printable(line)));
    }

    private async Task Drain(Stream errors)
    {
        try
        {
            while (await errors.ReadAsync(buffer.AsMemory(filled)) is > 0 and var read)
            {
                filled += read;
                if (filled > buffer.Length / 2)
                {
                    buffer.AsSpan(filled - KeptBytes, KeptBytes).CopyTo(buffer);
                    filled = KeptBytes;
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // The replication was dropped, and nobody will ask what it said.
        }
    }
}
