using System.Collections.Concurrent;
using System.Net.Sockets;

namespace Halfwidth.Engine;

/// <summary>The channel on Linux and macOS: a Unix socket.</summary>
internal sealed class SdkSocket : SdkChannel
{
    private const int LongestPath = 100;

    // Most programs never call, and their channels serve the next execution.
    private static readonly ConcurrentStack<SdkSocket> Unused = [];

    private readonly Socket listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly Lock gate = new();
    private Socket? accepted;
    private bool isClosed;

    private SdkSocket()
    {
        listener.Bind(new UnixDomainSocketEndPoint(Path));
        listener.Listen(1);
        File = (int)listener.Handle;
    }

    public override string Variable => SocketVariable;

    public override string Path { get; } = TemporaryFolder.NewPath();

    /// <summary>The system's number for the socket, while it listens.</summary>
    public int File { get; }

    public override bool IsCalled => listener.Poll(0, SelectMode.SelectRead);

    /// <summary>Null where there can be none.</summary>
    public static SdkSocket? Take()
    {
        try
        {
            return Unused.TryPop(out var channel) || TemporaryFolder.Root is not { Length: < LongestPath - 10 } ? channel : new();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SocketException)
        {
            return null;
        }
    }

    public override Stream Accept()
    {
        accepted = listener.Accept();
        Close();
        return new NetworkStream(accepted);
    }

    public override void Close()
    {
        lock (gate)
        {
            isClosed = true;
            listener.Dispose();
        }
    }

    public override void Dispose()
    {
        lock (gate)
        {
            if (!isClosed && !IsCalled)
            {
                Unused.Push(this);
                return;
            }

            Close();
            accepted?.Dispose();
        }
    }
}
