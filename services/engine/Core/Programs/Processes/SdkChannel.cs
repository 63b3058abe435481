namespace Halfwidth.Engine;

/// <summary>A private channel on which a program built with one of the SDKs sends observations, leaving its output free.</summary>
internal abstract class SdkChannel : IDisposable
{
    public const string SocketVariable = "HALFWIDTH_CHANNEL";
    public const string PipeVariable = "HALFWIDTH_PIPE";

    /// <summary>The environment variable in which the program finds the <see cref="Path"/>.</summary>
    public abstract string Variable { get; }

    public abstract string Path { get; }

    public abstract bool IsCalled { get; }

    /// <summary>A channel for one program, or null where there can be none. The SDKs then print lines.</summary>
    public static SdkChannel? Open() => OperatingSystem.IsWindows() ? new SdkPipe() : SdkSocket.Take();

    public abstract Stream Accept();

    /// <summary>Stops listening, so that a later caller prints lines.</summary>
    public abstract void Close();

    /// <summary>Call it once, when the program and its children are gone.</summary>
    public abstract void Dispose();
}
