namespace Halfwidth.Leasing;

/// <summary>
/// Whether a run is what kills its engines. Each death under it is a strike, and getting further clears them all. Runs that
/// have died together are tried one at a time, so that a bystander is cleared.
/// </summary>
internal sealed class Suspicion
{
    public const int UsualMostStrikes = 4;
    private const int StrikesOfSuspect = 2;
    private static readonly TimeSpan Trial = TimeSpan.FromMinutes(1);

    // An engine may die before it has reported the work that killed it.
    private static readonly TimeSpan Unreported = TimeSpan.FromSeconds(2);

    private TimeSpan? triedSince;
    private TimeSpan longestToKill;
    private int position;

    public int Strikes { get; private set; }

    public bool IsSuspect => Strikes >= StrikesOfSuspect;

    public bool IsBeingTried => triedSince is not null;

    /// <summary>No other suspect may start beside it yet.</summary>
    public bool IsOnTrial(TimeSpan now) => IsSuspect && now - triedSince < Trial;

    public void NoteRunning(TimeSpan now)
    {
        triedSince ??= now;
        if (now - triedSince > Trial + 2 * longestToKill)
        {
            Strikes = 0;
        }
    }

    /// <param name="reached">Grows as the analyser pools more of the run.</param>
    public void NoteProgress(int reached)
    {
        if (reached > position)
        {
            (position, Strikes) = (reached, 0);
        }
    }

    /// <param name="keepsLostWork">What a lost replication had done still counts, so only a quick death holds the run up.</param>
    public void NoteDeath(TimeSpan lastHeard, bool keepsLostWork)
    {
        // Engines that died together are one strike, though they are missed one after another.
        if (lastHeard - triedSince is not { } lasted || lasted < -Unreported || (keepsLostWork && lasted > Trial))
        {
            return;
        }

        (Strikes, triedSince) = (Strikes + 1, null);
        longestToKill = Strikes == 1 || lasted > longestToKill ? lasted : longestToKill;
    }

    /// <summary>An engine that was taken for dead was only cut off.</summary>
    public void NoteReturn() => Strikes = Math.Max(0, Strikes - 1);
}
