using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>How a column moves from row to row, which tells an index, a clock or a running mean from observations.</summary>
internal sealed partial class ColumnShape(string name)
{
    // Independent values rise this many times in a row once in 360,000.
    private const int EnoughRises = 8;
    private const int LeastDoublings = 7;
    private const int StepsOfUnsortedClock = 50;

    private readonly (double Travel, long Steps)[] doublings = new (double, long)[64];
    private long rises;
    private long falls;
    private long unitSteps;
    private long steps;
    private double travel;
    private double advance;

    public bool IsNamedForReplications => NamesReplications(name);

    /// <summary>Such as run3.</summary>
    public bool IsNamedForOneReplication =>
        name.Length > 0 && char.IsAsciiDigit(name[^1]) && ReplicationName().IsMatch(name.TrimEnd([.. "0123456789 _.-"]));

    public bool IsNamedForTime => IndexName().IsMatch(name);

    public bool IsIndex =>
        IsNamedForReplications
        || IdName().IsMatch(name)
        || (steps >= 2 && unitSteps >= steps - falls && falls <= steps / 4 && (steps >= EnoughRises || IndexName().IsMatch(name)));

    public bool IsClock =>
        (falls == 0 && rises >= (IsNamedForTime ? 1 : EnoughRises))
        || (rises >= 20 && rises >= 4 * falls && ClockName().IsMatch(name))
        || (rises > 3 * falls / 2 && InstantName().IsMatch(name))
        || IsUnsortedClock;

    /// <summary>It goes back often, as times of arrival do in the order of departure, but ends far beyond where it began.</summary>
    private bool IsUnsortedClock => steps >= StepsOfUnsortedClock
        && (advance > 0.9 * travel || (advance * steps > 40 * travel && advance > 0.002 * travel && MomentName().IsMatch(name) && !SpanName().IsMatch(name)));

    /// <summary>An index or a clock that goes back now and then, as it does where one replication follows another.</summary>
    public bool Restarts => falls > 0 && falls <= steps / 20 && IndexName().IsMatch(name) && (IsIndex || IsClock);

    /// <summary>The steps of a running mean shrink as 1/n, where those of a steady series keep their size.</summary>
    public bool IsRunningMean
    {
        get
        {
            var last = Array.FindLastIndex(doublings, doubling => doubling.Steps > 0) - 1;
            return rises > 0
                && falls > 0
                && (
                    RunningName().IsMatch(name)
                    || (
                        last >= LeastDoublings
                        && Math.Min(rises, falls) > steps / 50
                        && Step(last) < 0.85 * Step(last - 1)
                        && Step(last) < 0.5 * Step(last - 2)
                        && Step(last) < 0.25 * Step(last - 4)));
        }
    }

    /// <summary>Why it would be wrong to average, if it would.</summary>
    public string? Flaw => IsIndex ? "an index" : IsClock ? "a clock or a running total" : IsRunningMean ? "a running mean" : null;

    public static bool NamesReplications(string column) => ReplicationName().IsMatch(column);

    /// <param name="before">The values that the replication has had, of which <paramref name="previous"/> was the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, long before, double previous)
    {
        if (before == 0)
        {
            (previous, before) = (values[0], 1);
            values = values[1..];
        }

        advance += values.IsEmpty ? 0 : values[^1] - previous;
        while (!values.IsEmpty)
        {
            var doubling = BitOperations.Log2((ulong)before);
            var count = (int)Math.Min(values.Length, (2L << doubling) - before);
            var (moved, up, down, units) = (0.0, 0, 0, 0);
            foreach (var value in values[..count])
            {
                var step = value - previous;
                (moved, previous) = (moved + Math.Abs(step), value);
                (up, down, units) = (up + (step > 0 ? 1 : 0), down + (step < 0 ? 1 : 0), units + (step == 1 ? 1 : 0));
            }

            doublings[doubling] = (doublings[doubling].Travel + moved, doublings[doubling].Steps + count);
            travel += moved;
            (rises, falls, unitSteps, steps, before) = (rises + up, falls + down, unitSteps + units, steps + count, before + count);
            values = values[count..];
        }
    }

    [GeneratedRegex(
        @"^[.\[]?(replications?|replicate|replica|repetition|rep|run|(random[ _.-]?)?seed|chain|trial)([ _.-]?(number|num|nr|no|id|idx|index))?(\]|__)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ReplicationName();

    [GeneratedRegex(
        @"^[.\[]?(index|idx|i|id|row|step|ticks?|iter|iteration|obs|t|(sim[ _]?)?time(stamp)?|clock|now|day|column 1)(\W.*)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();

    [GeneratedRegex("^t$|time|clock|date|start|end|arriv|depart|^now$|^day$|step|tick", RegexOptions.IgnoreCase)]
    private static partial Regex ClockName();

    [GeneratedRegex("^(start|end|finish|arrival|departure)[ _.]?time$", RegexOptions.IgnoreCase)]
    private static partial Regex InstantName();

    [GeneratedRegex("(?i:^|[ _.])(?i:id)$|[a-z](ID|Id)$")]
    private static partial Regex IdName();

    [GeneratedRegex(
        @"^t$|^(sim[ _]?)?time(\W|$)|clock|date|stamp|start|begin|(^|[^a-z])end|finish|arriv|depart|enter|exit|left|leav|created|sent|received|[ _]at$|^column 1$",
        RegexOptions.IgnoreCase)]
    private static partial Regex MomentName();

    [GeneratedRegex("inter|delay|wait|duration|rate|count|num|queue", RegexOptions.IgnoreCase)]
    private static partial Regex SpanName();

    [GeneratedRegex("(running|cum(ulative)?)[ _.-]?(mean|avg|average)", RegexOptions.IgnoreCase)]
    private static partial Regex RunningName();

    private double Step(int doubling) => doublings[doubling].Travel / doublings[doubling].Steps;
}
