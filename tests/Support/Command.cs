using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Halfwidth.Tests;

internal sealed record Finished(int ExitCode, string Output, string Errors)
{
    public JsonElement Json => Output.Length > 0 ? JsonElement.Parse(Output) : throw new InvalidOperationException(Errors);

    public RunResult Result => ResultJson.Read(Json);

    public Finished Succeeded() => ExitCode == 0 ? this : throw new InvalidOperationException($"Exit code {ExitCode}:\n{Output}\n{Errors}");
}

/// <summary>A process that a test has started, with what it has written so far.</summary>
internal sealed class Command : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    public Command(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? folder = null)
    {
        var start = new ProcessStartInfo(arguments.First(), arguments.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Checkout.Root,
            Environment =
            {
                ["MASSTRANSIT_USAGE_TELEMETRY"] = "false",
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["XDG_DATA_HOME"] = Checkout.File($"artifacts/data/{Environment.ProcessId}"),
            },
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Close();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Read(output);

    public string Errors => Read(errors);

    public static Finished Run(params IEnumerable<string> arguments) => new Command(arguments).Finish();

    /// <summary>Runs the tool with the words of <paramref name="line"/>, then the other arguments as they are.</summary>
    public static Finished Halfwidth(string line, params string[] more) => Run([Checkout.Tool, .. line.Split(' '), .. more]);

    public static void Signal(int processId, string signal) => Run("kill", "-s", signal, processId.ToString(CultureInfo.InvariantCulture));

    public static bool IsAlive(int processId)
    {
        try
        {
            return !File.ReadAllText($"/proc/{processId}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    public static void WaitUntil(Func<bool> condition, string what, int seconds = 120)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(25))
        {
            if (clock.Elapsed.TotalSeconds > seconds)
            {
                throw new TimeoutException($"Gave up waiting until {what}.");
            }
        }
    }

    public Finished Finish()
    {
        using (this)
        {
            if (!process.WaitForExit(Patience))
            {
                throw new TimeoutException($"{process.StartInfo.FileName} did not end:\n{Errors}");
            }

            process.WaitForExit();
            return new(process.ExitCode, Output, Errors);
        }
    }

    /// <summary>SIGKILL for this process alone, as in a crash.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit(Patience);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Patience);
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
