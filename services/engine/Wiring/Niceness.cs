using System.Runtime.InteropServices;

namespace Halfwidth.Engine;

internal static partial class Niceness
{
    /// <summary>
    /// Nice 0, 10 or 19 for class 1, 2 or 3. On Linux that is set for the calling thread alone, so heartbeats keep
    /// their priority on a busy machine.
    /// </summary>
    public static void ApplyToThisThread(int engineClass)
    {
        if (engineClass > 1 && OperatingSystem.IsWindows())
        {
            Thread.CurrentThread.Priority = engineClass == 2 ? ThreadPriority.BelowNormal : ThreadPriority.Lowest;
        }
        else if (engineClass > 1)
        {
            // It is refused only if the process is nicer already.
            _ = SetPriority(which: 0, who: 0, engineClass == 2 ? 10 : 19);
        }
    }

    [LibraryImport("libc", EntryPoint = "setpriority")]
    private static partial int SetPriority(int which, int who, int priority);
}
