using System.Net.Sockets;

namespace Halfwidth.Engine;

/// <summary>A private socket on which a program built with one of the SDKs sends observations, leaving its output free.</summary>
internal sealed class Channel : IDisposable
{
    private const int LongestPath = 100;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("halfwidth-");
    private readonly Socket listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private Socket? accepted;

    private Channel()
    {
        listener.Bind(new UnixDomainSocketEndPoint(Path));
        listener.Listen(1);
    }

    public string Path => System.IO.Path.Combine(folder.FullName, "s");

    public bool IsCalled => listener.Poll(0, SelectMode.SelectRead);

    /// <summary>Null where there can be none. The SDKs then print lines.</summary>
    public static Channel? Open()
    {
        try
        {
            return OperatingSystem.IsWindows() || System.IO.Path.GetTempPath().Length > LongestPath - 20 ? null : new();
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

    /// <summary>Stops listening, and leaves nothing on the disk even if this process is killed later.</summary>
    public void Close()
    {
        lock (listener)
        {
            listener.Dispose();
            if (Directory.Exists(folder.FullName))
            {
                folder.Delete(recursive: true);
            }
        }
    }

    public void Dispose()
    {
        Close();
        accepted?.Dispose();
    }
}
