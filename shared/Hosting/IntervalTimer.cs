namespace Halfwidth.Hosting;

/// <summary>Something that is due at once, and then each time that a period has passed.</summary>
public sealed class IntervalTimer(TimeSpan period)
{
    private TimeSpan next;

    public bool IsDue(TimeSpan now)
    {
        var isDue = now >= next;
        next = isDue ? now + period : next;
        return isDue;
    }

    public void Postpone(TimeSpan until) => next = until > next ? until : next;
}
