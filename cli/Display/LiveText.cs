using System.Diagnostics;
using Spectre.Console;

namespace Halfwidth.Cli;

/// <summary>Text on standard error that is redrawn in place. It shows only on a terminal, and only if the work takes a while.</summary>
internal sealed class LiveText : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private readonly long started = Stopwatch.GetTimestamp();
    private Screen? screen;

    public static bool IsAvailable =>
        Driver.Current is not null || (!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");

    public void Show(string text, IEnumerable<string> warnings)
    {
        if (Stopwatch.GetElapsedTime(started) <= Patience || !IsAvailable)
        {
            return;
        }

        if (Driver.Current is null)
        {
            (screen ??= new()).Show(text, warnings);
        }
        else
        {
            Driver.Tell("progress", string.Join('\n', warnings.Prepend(text.TrimEnd())));
        }
    }

    public void Dispose() => screen?.Close();

    // Apart, so that a short run never loads Spectre.
    private sealed class Screen
    {
        private readonly TaskCompletionSource closed = new();
        private readonly Task showing;
        private LiveDisplayContext? context;

        public Screen()
        {
            var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
            showing = console.Live(Text.Empty).AutoClear(true).Overflow(VerticalOverflow.Ellipsis).StartAsync(live =>
            {
                context = live;
                return closed.Task;
            });
        }

        public void Show(string text, IEnumerable<string> warnings) => context?.UpdateTarget(
            new Rows([new Text(text.TrimEnd()), .. warnings.Select(warning => new Text(warning, new Style(Color.Yellow)))]));

        public void Close()
        {
            closed.SetResult();
            showing.Wait();
        }
    }
}
