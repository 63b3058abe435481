using System.Net;
using System.Net.Sockets;

namespace Halfwidth.Tests;

/// <summary>Passes connections on to a port of this machine. While it is cut it holds every byte, as a parted network does.</summary>
internal sealed class Relay(int target) : Part
{
    private readonly CancellationTokenSource closing = new();
    private volatile bool isCut;

    public override void Start()
    {
        var listener = new TcpListener(IPAddress.Loopback, Port);
        listener.Start();
        closing.Token.Register(listener.Dispose);
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = Join(await listener.AcceptTcpClientAsync(closing.Token));
            }
        });
    }

    public override void Stall() => isCut = true;

    public override void Wake() => isCut = false;

    public override void Kill() => closing.Cancel();

    public override void Dispose() => Kill();

    private async Task Join(TcpClient caller)
    {
        using (caller)
        {
            using var called = new TcpClient { NoDelay = caller.NoDelay = true };
            await called.ConnectAsync(IPAddress.Loopback, target);
            await Task.WhenAny(Pass(caller.GetStream(), called.GetStream()), Pass(called.GetStream(), caller.GetStream()));
        }
    }

    private async Task Pass(Stream from, Stream to)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer, closing.Token) is > 0 and var read)
        {
            while (isCut)
            {
                await Task.Delay(50, closing.Token);
            }

            await to.WriteAsync(buffer.AsMemory(0, read), closing.Token);
        }
    }
}
