namespace Halfwidth.Simulation;

/// <summary>Steady-state answers for queues whose service time has mean 1. An unstable queue has none.</summary>
internal static class QueueTheory
{
    /// <summary>The asymptotic variances are Daley's (1968).</summary>
    public static ExactAnswer? MM1(double load, string metric)
    {
        var idle = 1 - load;
        return load >= 1 ? null : metric switch
        {
            "wait" => Exponential(load, idle) with { AsymptoticVariance = load * (2 + load * (5 + load * (load - 4))) / Math.Pow(idle, 4) },
            "response" => Exponential(1, idle) with { AsymptoticVariance = Math.Pow(1 + load, 2) / Math.Pow(idle, 4) },
            "queue" => new(load * load / idle),
            _ => new(load),
        };
    }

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

    /// <summary>Exponential with this chance, and otherwise zero.</summary>
    private static ExactAnswer Exponential(double chance, double rate) => new(chance / rate)
    {
        Variance = chance * (2 - chance) / (rate * rate),
        Quantile = share => Math.Max(0, Math.Log(chance / (1 - share)) / rate),
        Exceedance = level => level < 0 ? 1 : chance * Math.Exp(-rate * level),
    };

    private static ExactAnswer? FromWait(double load, double wait, string metric) =>
        load < 1 ? new(metric == "response" ? wait + 1 : wait) : null;
}
