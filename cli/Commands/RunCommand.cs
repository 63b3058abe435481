using Halfwidth.Contracts;

namespace Halfwidth.Cli;

internal sealed class RunCommand : Verb
{
    private readonly RequestOptions request;
    private readonly OutputOptions output;

    public RunCommand()
        : base("run", "Run a model, or any program after --, until its estimates are precise") => (request, output) = (new(this), new(this));

    public override int Run(Invocation invocation)
    {
        var (asked, destination) = (request.Read(invocation), output.Read(invocation.Parsed));
        RunResult result;
        using (var progress = new RunProgress())
        {
            result = new LocalRuns(LocalModels.For(asked)) { OnProgress = progress.Show }.Run(asked, invocation.Interrupted);
        }

        return destination.Deliver(result);
    }
}
