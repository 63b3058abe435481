using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

internal sealed class TryCommand : Verb
{
    private static readonly string[] Heeded = ["method", "seed", "maxTime"];

    private readonly RequestOptions request;
    private readonly LocalModels models;
    private readonly Option<bool> json;

    public TryCommand()
        : base("try", "Run a program briefly on two seeds, and show what is read from each line")
    {
        var ofRun = Settings.OfRun.Where(setting => Heeded.Contains(setting.Name));
        request = new(this, heeded: [.. ProgramSettings.OfReading, .. ProgramSettings.OfRunning, .. ofRun]);
        json = Switch("--json", "Print as JSON");
        models = new(this);
    }

    public override int Run(Invocation invocation)
    {
        var asked = request.Read(invocation);
        if (asked.ModelName is null || asked.Vary.Count > 0)
        {
            throw new RequestException("Name one program after --, as in: halfwidth try -- python3 model.py --seed \"{seed}\"");
        }

        var trial = Trial.Run(models.For(invocation.Parsed, asked), asked, invocation.Interrupted);
        string[] catalogue = models.Folder(invocation.Parsed) is { } folder ? ["--models", folder] : [];
        trial = trial with { Command = ReproduceCommand.Of(trial.IsReady ? "run" : "try", trial.Request, catalogue) };
        Terminal.Print(invocation.Parsed.GetValue(json) ? ResultJson.Write(trial) + "\n" : TrialReport.Text(trial));
        return trial.IsReady ? ExitCodes.Success : ExitCodes.Failed;
    }
}
