using System.Globalization;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>What a column of a table is, by its name.</summary>
internal enum ColumnRole
{
    Other,
    Time,
    Step,

    /// <summary>It numbers customers or the like, so each row is about one of them.</summary>
    Entity,

    /// <summary>How long something took.</summary>
    Duration,
}

/// <summary>What the usual words of simulation output say about the numbers beside them.</summary>
internal static partial class Vocabulary
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    private const string Entities = "customer|client|patient|job|packet|car|truck|person|passenger|entity|order|call|caller|request|event";

    private const string Counters = "t|time|clock|now|day|hour|minute|week|month|year|period|step|tick|cycle|round|iter|iteration|epoch"
        + "|episode|generation|sample|batch|run|rep|replication|replicate|trial|seed|i|n|id|idx|index|row|obs";

    private const string Groups = "flow|node|station|server|class|type|kind|group|scenario|policy|strategy|config|case|name|label|machine"
        + "|resource|link|channel|host|ward|stage|priority|category|region|site|lane|router|port|product|algorithm|variant";

    /// <summary>A label whose values tell rows apart, as those of <c>node</c> do.</summary>
    [GeneratedRegex($@"(^|\.)({Groups})([ _]?(id|no|number|name))?$", AnyCase)]
    public static partial Regex GroupLabel { get; }

    /// <summary>A label whose values only number the items of one series, as those of <c>day</c> or <c>customer</c> do.</summary>
    [GeneratedRegex($@"(^|\.)({Entities}|{Counters})([ _]?(id|no|number))?$", AnyCase)]
    public static partial Regex CounterLabel { get; }

    /// <summary>A heading over one item of a series, such as "Day 3".</summary>
    [GeneratedRegex($@"\b({Entities}|{Counters})[ _#=:]*\d|^\d+\.\d+$|^\d+:\d\d", AnyCase)]
    public static partial Regex CounterHeading { get; }

    /// <summary>Words about one entity, such as "Customer 12", which belong to a log.</summary>
    [GeneratedRegex($@"^({Entities})[ _#]*\d+\b", AnyCase)]
    public static partial Regex AboutOneEntity { get; }

    [GeneratedRegex(@"^(t|now|day|step|tick|cycle|date)$|(^|[ _.])(clock|timestamp|progress)|^(sim\w*[ _])?time(\W|$)", AnyCase)]
    public static partial Regex ClockLabel { get; }

    [GeneratedRegex(@"(^|[ _.])seed( used| value)?$", AnyCase)]
    public static partial Regex Seed { get; }

    /// <summary>How long the computer took, or when it ran, which no seed decides.</summary>
    [GeneratedRegex(
        @"(^|[ _.])(wall|elapsed|timestamp|took|pid|(cpu|real|user|run|execution|exec|computation|compute)[ _-]?(time|seconds|secs))",
        AnyCase)]
    public static partial Regex ComputerTime { get; }

    /// <summary>A column's heading that says nothing of what is in it.</summary>
    [GeneratedRegex("^(values?|results?|val|x|0|estimate|amount)$", AnyCase)]
    public static partial Regex EmptyHeading { get; }

    /// <summary>Words that a sentence has and a row of column names lacks.</summary>
    [GeneratedRegex(@"\b(the|is|are|was|with|for|and|this|we)\b|\w\w\w[.:!]$|^(starting|running|using|loading|warning|error)\b", AnyCase)]
    public static partial Regex Prose { get; }

    /// <summary>Words that lead up to a number without naming it, as in "arrives at 3.2" or "Starting run 3".</summary>
    [GeneratedRegex(
        @"\b(at|to|for|with|from|in|after|on|by|until|of|than|version|line)$"
            + @"|^(starting|running|using|loading|reading|writing|simulating|finished|completed|done|warning|error)\b",
        AnyCase)]
    public static partial Regex LeadsUpToNumber { get; }

    [GeneratedRegex(
        @"^(%|[kmgt]?(b|bit|bits|bps|byte|bytes|hz|w|wh|j)|[kmgt]ib|[nµum]?s|secs?|(milli|micro|nano)?seconds?|mins?|minutes?|h|hrs?|hours?"
            + "|days?|weeks?|months?|years?|cycles?|ticks?|steps?|[kcm]?m|kg|g|dbm?|usd|eur|gbp|percent|pct|units?|packets?|pkts?|flits?"
            + @"|customers?|patients?|jobs?|items?|[$€£¥]|°?[ck]|\w*(/\w+)?/(m?s|sec(ond)?|min(ute)?|h|hr|hour|d|day|week|month|year|cycle|node|step|tick|mol|kg|unit|job))$",
        AnyCase)]
    public static partial Regex Unit { get; }

    [GeneratedRegex(@"(^|[./] ?)(t|(sim(ulation|ulated)?[ _]?)?time|clock|now|day|hour|minute|week|month|quarter|year|period)s?( ?[(\[].*|_(s|sec|min|h|days?))?$", AnyCase)]
    private static partial Regex TimeColumn { get; }

    [GeneratedRegex(@"(^|[./] ?)\[?((time[ _]?)?step|tick|cycle|round|iter|iteration|epoch|generation)s?\]?$", AnyCase)]
    private static partial Regex StepColumn { get; }

    [GeneratedRegex($@"(^|\.)(({Entities})([ _]?(id|no|number))?|id)$", AnyCase)]
    private static partial Regex EntityColumn { get; }

    [GeneratedRegex("wait(?!ing$)|delay|latency|sojourn|service|response|duration|stay|rtt", AnyCase)]
    private static partial Regex DurationColumn { get; }

    [GeneratedRegex(@"^\W*(?<axis>[a-z]+)[ _#=:]*(?<time>[0-9]+(\.[0-9]+)?)\W*$", AnyCase)]
    private static partial Regex NumberedHeading { get; }

    public static (string Axis, double Value)? MomentOf(string heading) =>
        NumberedHeading.Match(heading) is { Success: true } match
            && RoleOf(match.Groups["axis"].Value) is ColumnRole.Time or ColumnRole.Step
            ? (match.Groups["axis"].Value, double.Parse(match.Groups["time"].Value, CultureInfo.InvariantCulture))
            : null;

    public static ColumnRole RoleOf(string column) => column switch
    {
        _ when TimeColumn.IsMatch(column) => ColumnRole.Time,
        _ when StepColumn.IsMatch(column) => ColumnRole.Step,
        _ when EntityColumn.IsMatch(column) => ColumnRole.Entity,
        _ when DurationColumn.IsMatch(column) => ColumnRole.Duration,
        _ => ColumnRole.Other,
    };
}
