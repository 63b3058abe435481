using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Reporting;
using Halfwidth.Simulation;

namespace Halfwidth.Cli;

internal sealed class SweepCommand : Verb
{
    private readonly RequestOptions request;
    private readonly OutputOptions output;
    private readonly LocalModels models;
    private readonly ServerOption server;
    private readonly Option<string> journalFile;
    private readonly Option<bool> fresh;

    public SweepCommand()
        : base("sweep", "Run a model at each of a range of inputs. After an interruption, the same command resumes")
    {
        (request, output, models, server) = (new(this, varies: true), new(this), new(this), new(this));
        journalFile = Value("--journal", "FILE", "Where finished points are kept until the sweep is done [default: in your data folder]");
        fresh = Switch("--fresh", "Start again, not from where an interrupted sweep got to");
    }

    public override int Run(Invocation invocation)
    {
        var (asked, destination) = (request.Read(invocation), output.Read(invocation.Parsed));
        using var gateway = server.Connect(invocation);
        var local = gateway is null ? new LocalRuns(models.For(invocation.Parsed, asked)) : null;
        var plan = local?.Plan(asked) ?? PlanOn(gateway!, asked);
        using var journal = new SweepJournal(invocation.Parsed.GetValue(journalFile), asked, invocation.Parsed.GetValue(fresh));
        var done = journal.Read();
        if (done.Count > 0)
        {
            var seeded = asked with { Seed = done.Values.First().Request.Seed, Parallel = done.Values.First().Request.Parallel };
            plan = local?.Plan(seeded) ?? PlanOn(gateway!, seeded);
            Terminal.Say($"Resuming after {done.Count} of {plan.Points.Count} points. Use --fresh if the model has changed.");
        }

        var left = plan.Points.Index().Where(point => !done.ContainsKey(point.Index)).ToList();
        using (var live = new LiveText())
        {
            foreach (var (index, result) in local?.Run(left, invocation.Interrupted) ?? gateway!.Run(left, invocation.Interrupted))
            {
                journal.Add(index, done[index] = result);
                live.Show($"{done.Count} of {plan.Points.Count} points are done. The latest:\n{new RunReport(result).Headline}", []);
            }
        }

        var sweep = plan.Result(RunIds.Next(), done);
        var code = destination.Deliver(new SweepReport(sweep), sweep.Status);
        if (code is ExitCodes.Failed || invocation.Interrupted.IsCancellationRequested)
        {
            Terminal.Say("The finished points are kept: the same command runs only the others.");
        }
        else
        {
            journal.Delete();
        }

        return code;
    }

    private static SweepPlan PlanOn(GatewayClient gateway, RunRequest asked)
    {
        var model = RequestResolver.FindModel(asked.ModelName, gateway.Get<ModelInfo[]>("models"));
        return SweepPlan.Of(asked, model, point => RequestResolver.Resolve(point, model, Parallelism.All));
    }
}
