using Halfwidth.Contracts;

namespace Halfwidth.Cli;

internal static class ExitCodes
{
    public const int Success = 0;
    public const int Failed = 1;
    public const int BadUsage = 2;
    public const int Provisional = 3;

    public static int Of(RunStatus status) => status switch
    {
        RunStatus.Converged => Success,
        RunStatus.Failed => Failed,
        _ => Provisional,
    };
}
