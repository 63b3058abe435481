using System.Runtime.InteropServices;

namespace Halfwidth.Engine;

internal static partial class Secrecy
{
    /// <summary>
    /// On Linux, keeps a model that runs as the same user, unless that is root, from reading this process's environment and memory.
    /// </summary>
    public static void HideEnvironment()
    {
        const int SetDumpable = 4;
        if (OperatingSystem.IsLinux())
        {
            ControlProcess(SetDumpable, 0, 0, 0, 0);
        }
    }

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial void ControlProcess(int option, nint second, nint third, nint fourth, nint fifth);
}
