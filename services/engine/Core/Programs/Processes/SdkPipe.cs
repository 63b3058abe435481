using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Halfwidth.Engine;

/// <summary>The channel on Windows: a named pipe, which a program opens as it would a file.</summary>
[SupportedOSPlatform("windows")]
internal sealed class SdkPipe : SdkChannel
{
    private const int BufferBytes = 1 << 17;
    private const int ClosedByCaller = 109;

    private readonly NamedPipeServerStream pipe;

    public SdkPipe()
    {
        var name = $"halfwidth-{Guid.NewGuid():N}";
        pipe = new(name, PipeDirection.In, 1, PipeTransmissionMode.Byte, PipeOptions.CurrentUserOnly, BufferBytes, 0);
        Path = $@"\\.\pipe\{name}";
    }

    public override string Variable => PipeVariable;

    public override string Path { get; }

    // Asking the system, and not waiting to be told, keeps timing out of the choice between the channel and the output.
    public override bool IsCalled =>
        Kernel32.PeekNamedPipe(pipe.SafePipeHandle, 0, 0, 0, 0, 0) || Marshal.GetLastPInvokeError() == ClosedByCaller;

    // The framework would refuse a caller that has already come and gone, though what it sent is still there.
    public override Stream Accept() =>
        new FileStream(new SafeFileHandle(pipe.SafePipeHandle.DangerousGetHandle(), ownsHandle: false), FileAccess.Read, bufferSize: 0);

    public override void Close() => pipe.Dispose();

    public override void Dispose() => Close();
}
