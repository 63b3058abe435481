using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A quantity that holds its value between changes, such as a queue's length. Its metric is weighted by time.</summary>
public sealed class Level
{
    private readonly EventLoop loop;
    private readonly Metric? metric;
    private double level;
    private double since;

    internal Level(EventLoop loop, Metric metric)
    {
        (this.loop, since) = (loop, loop.Now);
        if (metric.IsWanted)
        {
            this.metric = metric;
            loop.Ended += Record;
        }
    }

    public double Value
    {
        get => level;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (metric is not null && value != level)
            {
                Record();
            }

            level = value;
        }
    }

    /// <summary>This level, or null if nobody asked for its metric and it need not be kept up.</summary>
    internal Level? IfWanted => metric is null ? null : this;

    private void Record()
    {
        if (loop.Now > since)
        {
            metric!.Record(level, loop.Now - since);
            since = loop.Now;
        }
    }
}
