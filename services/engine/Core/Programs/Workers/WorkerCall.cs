using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// One replication on a worker, which stands in for a process of its own. Its values are those that a new process would give:
/// the first answer of a used worker is checked against a new one's, and if they differ no worker is used twice.
/// </summary>
internal sealed class WorkerCall(WorkerPool pool, byte[] request, Func<string, bool> isWanted) : ChildProcess
{
    private const int ComparedValues = 20_000;

    // Threaded libraries add in any order.
    private const double Tolerance = 1e-9;

    private readonly HashSet<Worker> engaged = [];
    private bool disposed;

    public override Stream Packed => field ??= new PackedValues(Values().GetEnumerator());

    private string? Unrepeatable => pool.Unrepeatable?.FirstOrDefault(isWanted);

    public override int Read(Span<byte> buffer, SdkChannel? channel) => 0;

    public override int WaitForExit() => 0;

    public override void Dispose()
    {
        lock (engaged)
        {
            disposed = true;
            foreach (var worker in engaged)
            {
                worker.Dispose();
            }

            engaged.Clear();
        }
    }

    private static List<WorkerValue> Start(IEnumerator<WorkerValue> answer)
    {
        List<WorkerValue> values = [];
        while (values.Count < ComparedValues && answer.MoveNext())
        {
            values.Add(answer.Current);
        }

        return values;
    }

    private static string[] Differences(List<WorkerValue> first, List<WorkerValue> second)
    {
        var (these, those) = (first.ToLookup(one => one.Name, one => one.Value), second.ToLookup(one => one.Name, one => one.Value));
        bool Agrees(string name) => these[name].Count() == those[name].Count()
            && these[name].Zip(those[name], (a, b) => a.Equals(b) || Math.Abs(a - b) <= Tolerance * Math.Abs(a)).All(agrees => agrees);
        return [.. these.Concat(those).Select(name => name.Key).Distinct().Where(name => !Agrees(name))];
    }

    private IEnumerable<WorkerValue> Values()
    {
        var worker = Engage(Unrepeatable is null ? pool.Take() : pool.StartNew());
        var isInDoubt = !worker.IsNew && (pool.Unrepeatable is null || Unrepeatable is not null);
        var (start, rest) = isInDoubt ? Checked(worker) : ([], Answer(worker));
        if (Unrepeatable is { } metric)
        {
            Note = ModelNotes.CarriedState(metric);
        }

        foreach (var value in start)
        {
            yield return value;
        }

        while (rest.MoveNext())
        {
            yield return rest.Current;
        }
    }

    /// <summary>Holds back a used worker's answer until it is known whether that can be trusted.</summary>
    private (List<WorkerValue> Start, IEnumerator<WorkerValue> Remainder) Checked(Worker used)
    {
        var isRepeating = pool.Repeating.Wait(0);
        try
        {
            // The repetition runs beside the original, so that no slot waits a whole execution for it.
            var fresh = isRepeating && pool.Unrepeatable is null ? Engage(pool.StartNew()) : null;
            var answer = Answer(used);
            var start = Start(answer);
            isRepeating = isRepeating || pool.Repeating.Wait(Timeout.Infinite);
            if (pool.Unrepeatable is null)
            {
                var again = Answer(fresh ?? Engage(pool.StartNew()));
                var repeated = Start(again);
                pool.Unrepeatable = Differences(start, repeated);
                return (repeated, again);
            }

            return Unrepeatable is null ? (start, answer) : ([], Answer(Engage(pool.StartNew())));
        }
        finally
        {
            if (isRepeating)
            {
                pool.Repeating.Release();
            }
        }
    }

    /// <summary>The values of a worker's answer. If it ends before it is done, a new one gives the rest.</summary>
    private IEnumerator<WorkerValue> Answer(Worker worker)
    {
        var given = 0L;
        for (var isSecondTry = false; ; isSecondTry = true)
        {
            for (var position = 0L; worker.Next() is { } value; position++)
            {
                if (position == given)
                {
                    given++;
                    yield return value;
                }
            }

            if (worker.ExitCode is not { } code)
            {
                Release(worker);
                yield break;
            }

            if (isSecondTry)
            {
                var said = worker.LastWords is { Length: > 0 } words ? $"It last wrote:\n{words}" : "It wrote nothing.";
                throw new ModelException(
                    $"two workers in turn ended before they had answered, the second with {DescribeExit(code)}. {said}");
            }

            // A worker may leave between requests, as one does that has grown too large.
            Note = code == 0 ? Note : ModelNotes.WorkerReplaced(DescribeExit(code));
            worker = Engage(pool.StartNew());
        }
    }

    private Worker Engage(Worker worker)
    {
        lock (engaged)
        {
            if (disposed)
            {
                worker.Dispose();
                throw new ModelException("the replication was dropped.");
            }

            engaged.Add(worker);
        }

        worker.Ask(request);
        return worker;
    }

    private void Release(Worker worker)
    {
        lock (engaged)
        {
            if (Unrepeatable is null && engaged.Remove(worker))
            {
                pool.GiveBack(worker);
            }
        }
    }
}
