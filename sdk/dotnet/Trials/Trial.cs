using Halfwidth.Analyser;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;
using Halfwidth.Reading;

namespace Halfwidth;

/// <summary>Runs a program briefly on two seeds, and works out what would stand in the way of a run.</summary>
internal sealed class Trial
{
    private const int MostFilesSearched = 5000;
    private const int MostFilesNamed = 6;

    private readonly Manifest manifest;
    private readonly RunPlan plan;
    private readonly DateTime started = DateTime.UtcNow;
    private readonly BriefExecution[] executions = new BriefExecution[2];
    private readonly List<Warning> warnings = [];
    private RunRequest next;

    private Trial(Catalogue catalogue, RunRequest asked, CancellationToken stop)
    {
        var model = catalogue.Find(asked.ModelName);
        manifest = model.Manifest ?? throw new RequestException("try shows how a program is read. Put -- and its command line last.");
        (plan, next) = (new(RequestResolver.Resolve(asked with { Seed = asked.Seed ?? 1 }, model.Info, 1)), asked with { MaxTime = null });
        Parallel.For(0, executions.Length, substream => executions[substream] = new(manifest, plan, substream, stop));
    }

    public static TrialResult Run(Catalogue catalogue, RunRequest asked, CancellationToken stop) =>
        new Trial(catalogue, asked, stop).Judge();

    private TrialResult Judge()
    {
        var areExperiments = plan.IsOfExecutions || executions.Any(one => one.Checkpoints is [.., { Ending: Ending.AsExecution }]);
        var effective = areExperiments && !plan.IsOfExecutions ? plan.AsExecutions() : plan;

        // Series are compared at the same length.
        var rounds = executions.Min(one => one.Checkpoints.Count);
        Index compared = areExperiments || rounds == 0 ? ^1 : rounds - 1;
        Checkpoint[] last = rounds == 0 ? [] : [.. executions.Select(one => one.Checkpoints[compared])];
        var selection = MetricSelection.Of(effective, last);
        var metrics = last is [] ? [] : Describe(selection, last);
        var isEmpty = last.Length > 0 && OutputAdvice.NothingRead(last) is not null;
        var used = metrics.FindAll(metric => !isEmpty && metric.LeftOutAs is null && metric.Values.Any(value => value is not null));
        bool? seedHasEffect = used.Count == 0 ? null : used.Exists(metric => metric.Values[0] != metric.Values[1]);
        JudgeEndings(used.Count > 0, areExperiments);
        JudgeSeed(seedHasEffect);
        JudgeMetrics(effective, selection, last);
        return new()
        {
            Executions = [.. executions.Select((one, i) => Describe(one, i, areExperiments))],
            Metrics = metrics,
            SeedHasEffect = seedHasEffect,
            AreExperiments = areExperiments,
            Warnings = Warnings.Merge(warnings),
            Request = next,
        };
    }

    private static List<TrialMetric> Describe(MetricSelection selection, Checkpoint[] last)
    {
        TrialMetric Metric(string name, string? leftOutAs) => new(
            name,
            last[0].Find(name)?.Notes.Unit,
            last[0].SummaryOf(name).Seen,
            [.. last.Select(one => one.SummaryOf(name).Kept() is { Weight: > 0 } kept ? kept.Mean : (double?)null)],
            leftOutAs);

        TrialMetric Curve(string name) =>
            new(
                name, null, last[0].CurveOf(name)?.Values.Length ?? 0, [.. last.Select(one => one.CurveOf(name)?.Values.Average())],
                null)
            { IsCurve = true };
        return
        [
            .. selection.Names.Select(name => Metric(name, null)), .. selection.Curves.Select(Curve),
            .. selection.Strays.Select(stray => Metric(stray.Name, stray.Reason)),
        ];
    }

    private TrialExecution Describe(BriefExecution execution, int substream, bool isExperiment)
    {
        var (reading, hasEnded) = (ProgramModel.ReadingOf(manifest, plan.Request), execution.ExitCode is not null);
        var origin = isExperiment || (hasEnded && execution.Failure is not null) ? Origin.Execution : Origin.Stream;
        var lines = manifest.Options.Outputs.Count == 0
            ? ReadLines.Of(null, execution.Transcript.Printed, new(origin, reading), hasEnded)
            : execution.Transcript.Files.SelectMany(file => ReadLines.Of(file.Key, file.Value, new(Origin.ResultFile, reading), true));
        return new(plan.ProgramSeed(substream), execution.Seconds, hasEnded, execution.Failure, [.. lines]);
    }

    private void JudgeEndings(bool hasNumbers, bool areExperiments)
    {
        var newFiles = manifest.UsesFiles ? [] : NewFiles();
        if (hasNumbers && newFiles.Count > 0)
        {
            warnings.Add(new("new-files", $"The program also wrote {Format.List(newFiles, "and")}. If its results are there, add --output."));
        }

        if (Array.Find(executions, one => one.Failure is not null) is { } failed)
        {
            warnings.Add(new("failed", failed.Failure!));
        }
        else if (!hasNumbers && executions.Any(one => one.ExitCode is null))
        {
            warnings.Add(new("nothing-read", "No number was read before the trial was cut short. To wait longer, give --max-time."));
        }
        else if (!hasNumbers && newFiles is [var file, ..])
        {
            warnings.Add(new("nothing-read", $"No result was read, but the program wrote {Format.List(newFiles, "and")}. Try again with --output."));
            next = next with { Outputs = [file] };
        }
        else if (!hasNumbers)
        {
            warnings.Add(new("nothing-read", "No result was read. Name a result file with --output, or say where a number stands with --pattern."));
        }
        else if (!areExperiments && executions.All(one => one.ExitCode is not null))
        {
            warnings.Add(new(
                "ended",
                "It ends by itself after a long series. The command below takes each execution as a whole experiment, warm-up included. "
                    + "For a steady state, let it run until it is stopped and leave out --method."));
            next = next with { Method = Statistics.IndependentMethod.Word };
        }
    }

    private void JudgeSeed(bool? hasEffect)
    {
        if (hasEffect == false)
        {
            warnings.Add(new("seed", $"Both seeds gave the same values. If they should differ, the model ignores its seed. {DuplicateReplications.Remedy(plan)}"));
        }
        else if (hasEffect == true && !manifest.IsToldItsSeed)
        {
            warnings.Add(new(
                "no-seed",
                "The command has no {seed}. Unless the program reads HALFWIDTH_SEED, it differs for reasons of its own, and a run cannot be repeated."));
        }
    }

    private void JudgeMetrics(RunPlan effective, MetricSelection selection, Checkpoint[] last)
    {
        var assessor = new Assessor(effective, last, 1);
        foreach (var name in last is [] ? [] : selection.Names)
        {
            if (assessor.FlawOf(name) is { } flaw)
            {
                warnings.Add(new(flaw.Code, $"{Format.Printable(name)}: {flaw.Reason}", name));
                next = flaw.Code == Flaw.ProgressReport ? next with { Take = Take.Last } : next;
            }
        }
    }

    private List<string> NewFiles()
    {
        var folder = manifest.FullPath(".");
        return
        [
            .. new DirectoryInfo(folder).EnumerateFiles("*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 2 })
                .Take(MostFilesSearched)
                .Where(file => file.LastWriteTimeUtc > started && file.Length > 0 && file.Extension != ".pyc")
                .Select(file => Path.GetRelativePath(folder, file.FullName))
                .Select(name => name.Replace(Format.Exact(plan.ProgramSeed(0)), "{seed}").Replace(Format.Exact(plan.ProgramSeed(1)), "{seed}"))
                .Distinct()
                .Order(StringComparer.Ordinal)
                .Take(MostFilesNamed),
        ];
    }
}
