using System.Net;
using System.Net.Sockets;

namespace Halfwidth.Tests;

/// <summary>A server on loopback that a test can crash and start again, with its data intact.</summary>
internal abstract class Part : IDisposable
{
    // Below the range from which the system takes the ports of outgoing connections.
    private static int lastPort = 10_000 + System.Environment.ProcessId % 200 * 100;

    public int Port { get; } = FreePort();

    public static int FreePort()
    {
        while (true)
        {
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref lastPort));
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // It is taken.
            }
        }
    }

    public abstract void Start();

    /// <summary>SIGKILL.</summary>
    public abstract void Kill();

    /// <summary>Holds it still, with its connections open, until <see cref="Wake"/>.</summary>
    public virtual void Stall() => throw new NotSupportedException();

    public virtual void Wake() => throw new NotSupportedException();

    public abstract void Dispose();
}
