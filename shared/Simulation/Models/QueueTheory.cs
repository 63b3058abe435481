namespace Halfwidth.Simulation;

/// <summary>Steady-state answers for queues whose service time has mean 1. An unstable queue has none.</summary>
internal static class QueueTheory
{
    /// <summary>The asymptotic variances are Daley's (1968).</summary>
    public static ExactAnswer? MM1(double load, string metric) => MG1(load, scv: 1, metric) is { } exact
        ? exact with
        {
            AsymptoticVariance = (metric == "wait" ? load * (2 + load * (5 + load * (load - 4))) : Math.Pow(1 + load, 2)) / Math.Pow(1 - load, 4),
        }
        : null;

    /// <summary>Pollaczek and Khinchine's formula.</summary>
    public static ExactAnswer? MG1(double load, double scv, string metric) => FromWait(load, load * (1 + scv) / (2 * (1 - load)), metric);

    /// <summary>Erlang's C formula, through the recursion for his B formula.</summary>
    public static ExactAnswer? MMc(double load, int servers, string metric)
    {
        var blocked = 1.0;
        for (var c = 1; c <= servers; c++)
        {
            blocked = load * servers * blocked / (c + load * servers * blocked);
        }

        var delayed = blocked / (1 - load * (1 - blocked));
        return FromWait(load, delayed / (servers * (1 - load)), metric);
    }

    public static double MM1KLoss(double load, int capacity) => load switch
    {
        1 => 1.0 / (capacity + 1),
        < 1 => (1 - load) * Math.Pow(load, capacity) / (1 - Math.Pow(load, capacity + 1)),
        _ => (1 - 1 / load) / (1 - Math.Pow(load, -capacity - 1)),
    };

    private static ExactAnswer? FromWait(double load, double wait, string metric) =>
        load < 1 ? new(metric == "response" ? wait + 1 : wait) : null;
}
