using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A process's hold on a pre-emptive resource.</summary>
internal sealed class Claim(SimTask process, double priority)
{
    public SimTask Process => process;

    public double Priority => priority;

    public bool IsReleased { get; set; }
}

/// <summary>Servers that processes take turns at: <c>using var turn = await till.Acquire();</c></summary>
public sealed class Resource
{
    private readonly Waiters waiters;
    private readonly Level? utilisation;
    private readonly List<Claim>? holders;

    internal Resource(Waiters waiters, Level utilisation, int capacity, bool preemptive)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        (this.waiters, this.utilisation, Capacity, holders) = (waiters, utilisation.IfWanted, capacity, preemptive ? [] : null);
    }

    public int Capacity { get; }

    public int InUse { get; private set; }

    public int Waiting => waiters.Count;

    /// <param name="priority">The smallest is served first.</param>
    /// <param name="timeout">How long to wait before giving up, with a turn that is not granted.</param>
    public Request Acquire(double priority = 0, double timeout = double.PositiveInfinity) => new(this, priority, timeout);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySeize(double priority)
    {
        if (holders is not null)
        {
            return TryClaim(holders, priority);
        }

        var isFree = InUse < Capacity;
        if (isFree)
        {
            Use(InUse + 1);
        }

        return isFree;
    }

    // Of the least important holders, the latest gives way.
    private bool TryClaim(List<Claim> claims, double priority)
    {
        var frame = waiters.Processes.Running;
        frame.Claim = new(new(frame, frame.Life), priority);
        if (InUse == Capacity)
        {
            var victim = claims.Aggregate((least, next) => next.Priority >= least.Priority ? next : least);
            if (victim.Priority <= priority)
            {
                return false;
            }

            claims.Remove(victim);
            waiters.Processes.Interrupt(victim.Process, this, () => !victim.IsReleased);
        }

        claims.Add(frame.Claim);
        Use(claims.Count);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release(Claim? claim)
    {
        claim?.IsReleased = true;
        if (claim is not null && !holders!.Remove(claim))
        {
            return;
        }

        if (waiters.Count > 0)
        {
            var next = waiters.WakeFirst();
            holders?.Add(next.Claim!);
        }
        else
        {
            Use(InUse > 0 ? InUse - 1 : throw new ModelException("A turn at a resource was given back twice."));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Use(int servers)
    {
        InUse = servers;
        utilisation?.Value = (double)servers / Capacity;
    }

    /// <summary>Disposing of it gives the server back.</summary>
    public readonly struct Turn : IDisposable
    {
        private readonly Resource? resource;
        private readonly Claim? claim;

        internal Turn(Resource resource, Claim? claim) => (this.resource, this.claim) = (resource, claim);

        /// <summary>False if the request timed out.</summary>
        public bool IsGranted => resource is not null;

        public void Dispose() => resource?.Release(claim);
    }

    public readonly struct Request : IWait
    {
        private readonly Resource resource;
        private readonly double priority;
        private readonly double timeout;

        internal Request(Resource resource, double priority, double timeout) =>
            (this.resource, this.priority, this.timeout) = (resource, priority, timeout);

        /// <summary>For the compiler, which asks once. Asking takes a server if one is free.</summary>
        [System.Diagnostics.DebuggerBrowsable(System.Diagnostics.DebuggerBrowsableState.Never)]
        public bool IsCompleted => resource.TrySeize(priority) && resource.waiters.NeedNotWait();

        public Request GetAwaiter() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Turn GetResult() =>
            resource.waiters.WasWoken()
                ? new(resource, resource.holders is null ? null : resource.waiters.Processes.Running.Claim)
                : default;

        public void OnCompleted(Action continuation) => resource.waiters.Add(continuation, priority, timeout);
    }
}
