using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Cli;

/// <summary>Picks the command, and turns what goes wrong into a message and an exit code.</summary>
internal static class CommandLine
{
    // A command is built only when it is named, which keeps the others' code out of start-up.
    private static readonly (string Name, Func<Verb> Create)[] Verbs =
    [
        ("run", () => new RunCommand("run", "Run a model, or any program after --, until its estimates are precise")),
        ("try", () => new TryCommand()),
        ("analyse", () => new AnalyseCommand()),
        ("sweep", () => new SweepCommand()),
        ("compare", () =>
            new RunCommand("compare", "Compare scenarios with the first, on common random numbers, until each difference is settled")),
        ("best", () => new RunCommand("best", "Pick the best of many scenarios, dropping losers early")),
        ("coverage", () => new CoverageCommand()),
        ("replay", () => new ReplayCommand()),
        ("models", () => new ModelsCommand()),
        ("sdk", () => new SdkCommand()),
        ("serve", () => new ServeCommand()),
        ("engine", () => new EngineCommand()),
        ("status", () => new StatusCommand()),
        ("engines", () => new EnginesCommand()),
        ("pause", () => new ControlCommand("pause", "Pause a run on a server")),
        ("resume", () => new ResumeCommand()),
        ("stop", () => new ControlCommand("stop", "Stop a run on a server, keeping its provisional result")),
        ("uploads", () => new UploadsCommand()),
        ("delete", () => new DeleteCommand()),
    ];

    public static int Run(string[] args)
    {
        var interrupted = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        try
        {
            args = Driver.Attach(args, interrupted);
            RefuseScriptBlock(args);
            var split = Array.IndexOf(args, "--");
            var parsed = Parse(split < 0 ? args : args[..split]);
            var verb = parsed.CommandResult.Command as Verb;
            if (parsed.Action is null && verb is not null)
            {
                return verb.Run(new(parsed, split < 0 ? null : args[(split + 1)..], interrupted.Token));
            }

            var code = parsed.Invoke();
            Terminal.Print(verb?.FurtherHelp ?? "");
            return code;
        }
        catch (Exception error)
            when (error is RequestException or ModelException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            Terminal.Complain(error is OperationCanceledException ? "Interrupted." : error.Message);
            return error switch
            {
                RequestException => ExitCodes.BadUsage,
                OperationCanceledException => ExitCodes.Provisional,
                _ => ExitCodes.Failed,
            };
        }

        // A second Ctrl-C ends the process at once.
        void Interrupt(PosixSignalContext context)
        {
            context.Cancel = !interrupted.IsCancellationRequested;
            interrupted.Cancel();
        }
    }

    // These are the arguments into which PowerShell turns an unquoted {seed}.
    private static void RefuseScriptBlock(string[] args)
    {
        if (args is [.., "-inputFormat", "xml", "-outputFormat", _] && args.Contains("-encodedCommand"))
        {
            throw new RequestException("PowerShell has taken a placeholder for a block of code. Put it in quotes, as in \"{seed}\".");
        }
    }

    private static ParseResult Parse(string[] args)
    {
        args = args switch
        {
            [] => ["--help"],
            ["help", .. var rest] => [.. rest, "--help"],
            ["analyze", .. var rest] => ["analyse", .. rest],
            _ => args,
        };
        var root = new Command("halfwidth", "Runs a simulation until every confidence interval is as narrow as you asked.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        var name = args[0].StartsWith('-') ? null : Spelling.Resolve(args[0], Array.ConvertAll(Verbs, verb => verb.Name), "command");
        args[0] = name ?? args[0];
        foreach (var verb in Verbs)
        {
            if (name is null || name == verb.Name)
            {
                root.Add(verb.Create());
            }
        }

        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = true });
        RefuseUnknownOptions(parsed);
        return parsed.Errors.Count == 0
            ? parsed
            : throw new RequestException($"{Format.Printable(parsed.Errors[0].Message)} See halfwidth {name} --help.");
    }

    // The parser takes a misspelt option for an argument, and would then complain of something else.
    private static void RefuseUnknownOptions(ParseResult parsed)
    {
        var command = parsed.CommandResult;
        var arguments = command.Children.OfType<System.CommandLine.Parsing.ArgumentResult>().SelectMany(argument => argument.Tokens);
        foreach (var word in arguments.Select(token => token.Value).Concat(parsed.UnmatchedTokens))
        {
            if (word is ['-', _, ..])
            {
                var option = word.Split('=')[0];
                var advice = Spelling.Suggest(option, command.Command.Options.Select(known => known.Name)) is { Length: > 0 } near
                    ? near
                    : " See --help.";
                throw new RequestException($"{Format.Quote(option)} is not an option of {command.Command.Name}.{advice}");
            }
        }

        if (parsed.UnmatchedTokens is [var stray, ..] && parsed.Action is not HelpAction)
        {
            var advice = stray.Contains('=')
                ? $"To set an input, write --set {Format.Printable(stray)}."
                : "To run a program, put -- before it.";
            throw new RequestException($"{Format.Quote(stray)} was not expected. {advice}");
        }
    }
}
