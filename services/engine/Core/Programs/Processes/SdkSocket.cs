using System.Collections.Concurrent;
using System.Net.Sockets;

namespace Halfwidth.Engine;

/// <summary>A private socket on which a program built with one of the SDKs sends observations, leaving its output free.</summary>
internal sealed class SdkSocket : IDisposable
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

    public string Path { get; } = TemporaryFolder.NewPath();

    /// <summary>The system's number for the socket, while it listens.</summary>
    public int File { get; }

    public bool IsCalled => listener.Poll(0, SelectMode.SelectRead);

    /// <summary>A socket for one program, or null where there can be none. The SDKs then print lines.</summary>
    public static SdkSocket? Open()
    {
        try
        {
            return Unused.TryPop(out var channel) ? channel
                : OperatingSystem.IsWindows() || TemporaryFolder.Root is not { Length: < LongestPath - 10 } ? null
                : new();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SocketException)
        {
            return null;
        }
    }

    public Stream Accept()
    {
        accepted = listener.Accept();
        Close();
        return new NetworkStream(accepted);
    }

    /// <summary>Stops listening, so that a later caller prints lines.</summary>
    public void Close()
    {
        lock (gate)
        {
            isClosed = true;
            listener.Dispose();
        }
    }

    /// <summary>Call it once, when the program and its children are gone.</summary>
    public void Dispose()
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
