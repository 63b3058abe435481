using System.Diagnostics;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;

namespace Halfwidth;

/// <summary>Runs requests on this machine's cores.</summary>
internal sealed record LocalRuns(Catalogue Catalogue)
{
    // Describing a run holds up the slots, for a time that grows with its replications.
    private static readonly TimeSpan RestForEachReplication = TimeSpan.FromMicroseconds(300);
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    public int Slots { get; init; } = Environment.ProcessorCount;

    /// <summary>Told of each unfinished run up to ten times a second.</summary>
    public Action<RunResult>? OnProgress { get; init; }

    /// <summary>Final results carry what their plots need.</summary>
    public bool KeepsTraces { get; init; }

    /// <inheritdoc cref="Analyser.AnalyserCore.ListsValues"/>
    public bool ListsValues { get; init; }

    public ExecutionJournal? Journal { get; init; }

    /// <summary>Finished runs, whose executions are not run again.</summary>
    public IReadOnlyList<RunResult> Earlier { get; init; } = [];

    /// <summary>Checks a request and fills in its defaults. The slots here never change, so "all" means one replication on each.</summary>
    public RunRequest Resolve(RunRequest request)
    {
        var fixedWidth = request.Parallel is { Count: null } ? request with { Parallel = null } : request;
        var resolved = RequestResolver.Resolve(fixedWidth, Catalogue.Find(request.ModelName).Info, Slots);
        MemoryNeed.RefuseAbove(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2, resolved);
        var ofServer =
            Settings.OfStored.Append(Setting.Named(Settings.OfRun, "engines")).FirstOrDefault(setting => setting.Get(resolved) is not null);
        return ofServer is null
            ? resolved
            : throw new RequestException($"{ofServer.Name} names something on a server: add --server.", ofServer.Name);
    }

    public string? FingerprintOf(RunRequest resolved) => Catalogue.Find(resolved.ModelName).Fingerprint(resolved);

    public RunResult Run(RunRequest request, CancellationToken stop)
    {
        var run = new RunRequested(RunIds.Next(), Resolve(request));
        // Beginning again would repeat a program's start, and would use up a time limit twice.
        var mayNarrow = request is { Parallel: null, MaxTime: null }
            && new RunPlan(run.Request).FindsItsWidth
            && !Catalogue.Find(request.ModelName).Info.IsProgram;
        return mayNarrow ? RunOnUsefulSlots(run, stop) : Run([run], outgrownAt: null, stop).Single();
    }

    public SweepPlan Plan(RunRequest sweep) => SweepPlan.Of(sweep, Catalogue.Find(sweep.ModelName).Info, Resolve);

    /// <summary>The result of each resolved point under its number, as they finish.</summary>
    public IEnumerable<KeyValuePair<int, RunResult>> Run(IEnumerable<(int Index, RunRequest Item)> points, CancellationToken stop)
    {
        var byId = points.ToDictionary(_ => RunIds.Next());
        return Run(byId.Select(point => new RunRequested(point.Key, point.Value.Item)), outgrownAt: null, stop)
            .Select(run => KeyValuePair.Create(byId[run.Id].Index, run));
    }

    private Checkpoint[] FinishedBefore(RunRequest request) =>
    [
        .. Earlier.Where(run => run.Request.Inputs.SequenceEqual(request.Inputs))
            .Take(1)
            .SelectMany(run => Continuation.ExecutionsFor(new(request), run)),
    ];

    /// <summary>
    /// Begins with a few replications, and begins again with more once it shows that they would help. The result is then that of a
    /// run that asked for so many, and can be reproduced as one.
    /// </summary>
    private RunResult RunOnUsefulSlots(RunRequested run, CancellationToken stop)
    {
        var (width, spent) = (Math.Min(Slots, RunPlan.FirstReplications), 0.0);
        while (true)
        {
            var attempt = run with { Request = run.Request with { Parallel = width } };
            var result = Run([attempt], outgrownAt: width < Slots ? Math.Min(Slots, 2 * width) : null, stop).Single();
            spent += result.ElapsedSeconds;
            if (result.WantedWidth is not { } wanted)
            {
                return result with { ElapsedSeconds = Math.Round(spent, 6) };
            }

            width = Math.Min(Slots, wanted);
        }
    }

    /// <summary>The results as they finish. The runs share the slots; a stop ends those begun with provisional results.</summary>
    private IEnumerable<RunResult> Run(IEnumerable<RunRequested> runs, int? outgrownAt, CancellationToken stop)
    {
        var wiring = new DirectWiring(Catalogue, Slots)
        {
            KeepsTraces = KeepsTraces,
            OutgrownAt = outgrownAt,
            ListsValues = ListsValues,
            Journal = Journal,
        };
        var wake = new SemaphoreSlim(0);
        using var slots = new Slots(wiring.Engine, () =>
        {
            // The signal that stops the run may have reached the model too, and what it gave then is no result.
            if (!stop.IsCancellationRequested)
            {
                wiring.Deliver();
            }

            if (wiring.HasFinishedRun)
            {
                wake.Release();
            }
        });
        using var waiting = runs.GetEnumerator();
        var (open, isFirst) = (0, true);
        var (clock, nextProgress) = (Stopwatch.StartNew(), TimeSpan.Zero);
        while (true)
        {
            // One more than can start, so that a slot never idles while this thread wakes.
            for (; open <= 2 * Slots && (isFirst || !stop.IsCancellationRequested) && waiting.MoveNext(); open++, isFirst = false)
            {
                slots.Use(_ => wiring.Submit(waiting.Current, FinishedBefore(waiting.Current.Request)));
            }

            if (open == 0)
            {
                yield break;
            }

            if (slots.Use(_ => wiring.TakeFinished()) is { } result)
            {
                open--;
                yield return result;
            }
            else if (!wake.Wait(TickInterval, CancellationToken.None) || stop.IsCancellationRequested)
            {
                Action step = stop.IsCancellationRequested ? wiring.StopAll : wiring.Tick;
                slots.Use(_ => step());
                if (OnProgress is not null && clock.Elapsed >= nextProgress)
                {
                    var progress = slots.Use(_ => wiring.Progress());
                    Array.ForEach(progress, OnProgress);
                    nextProgress = clock.Elapsed + RestForEachReplication * progress.Sum(run => run.Replications.Count);
                }
            }
        }
    }
}
