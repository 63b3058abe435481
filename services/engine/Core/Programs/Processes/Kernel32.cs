using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Halfwidth.Engine;

/// <summary>The calls to Windows that the framework does not offer.</summary>
[SupportedOSPlatform("windows")]
internal static partial class Kernel32
{
    private const string Library = "kernel32.dll";

    /// <summary>Puts a process, and all that it starts, in a job that ends when the handle is closed. A crash closes it too.</summary>
    public static SafeHandle Confine(SafeProcessHandle process)
    {
        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION of a 64-bit system, in words of 4 bytes.
        const int ExtendedLimits = 9, Words = 36, FlagsWord = 4, KillOnClose = 0x2000;
        Span<int> limits = stackalloc int[Words];
        limits[FlagsWord] = KillOnClose;
        var job = CreateJobObjectW(0, 0);
        SetInformationJobObject(job, ExtendedLimits, limits, Words * sizeof(int));

        // It fails for a process that has ended already.
        AssignProcessToJobObject(job, process);
        return job;
    }

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool PeekNamedPipe(SafePipeHandle pipe, nint buffer, int size, nint read, nint available, nint left);

    [LibraryImport(Library)]
    private static partial SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [LibraryImport(Library)]
    private static partial void SetInformationJobObject(SafeFileHandle job, int kind, Span<int> information, int length);

    [LibraryImport(Library)]
    private static partial void AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);
}
