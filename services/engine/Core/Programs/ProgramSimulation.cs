using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>A running program. It gets no further ahead than its pipe holds, so not reading it is pausing it.</summary>
internal sealed class ProgramSimulation(ChildProcess child, OutputReader output, Channel? channel) : ISimulation, IDisposable
{
    private const int FirstSignalCode = 129;

    public OutputReader Output => output;

    public bool HasEnded { get; private set; }

    public bool Advance(int observations)
    {
        if (output.Read(observations))
        {
            return true;
        }

        HasEnded = true;
        var (code, errors) = child.WaitForExit();
        if (code != 0)
        {
            var signal = code is >= FirstSignalCode and < FirstSignalCode + 31 ? $" (signal {code - FirstSignalCode + 1})" : "";
            var said = errors.Length == 0 ? "It wrote nothing to standard error." : $"Its standard error ended:\n{errors}";
            throw new ModelException($"the program ended with exit code {code}{signal}. {said}");
        }

        output.ReadUnfinishedLine();
        return false;
    }

    public void Dispose()
    {
        child.Dispose();
        channel?.Dispose();
    }
}
