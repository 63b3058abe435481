using static Halfwidth.Contracts.Setting;

namespace Halfwidth.Contracts;

/// <summary>The fields that say how a program is run and read. A manifest has them too.</summary>
internal static class ProgramSettings
{
    private const char LineEnd = '\n';

    public static IReadOnlyList<Setting<RunRequest>> OfReading { get; } =
    [
        new("decimalMark", "point|comma", "How the numbers that are read are written, where 1,5 is ambiguous",
            (r, v) => r with { DecimalMark = v.OneOf<DecimalMark>() }, r => Word(r.DecimalMark)),
        new("patterns", "NAME=REGEX", "Read this metric from the lines that match, where the one group stands; repeatable",
            (r, v) => r with { Patterns = v.List(item => Pattern.Read(item).Text, LineEnd) }, r => Listed(r.Patterns))
        {
            IsList = true,
            Separator = LineEnd,
            Singular = "pattern",
        },
        new("take", "last|first|mean|sum|min|max", "What counts when an execution gives a name several times",
            (r, v) => r with { Take = v.OneOf<Take>() }, r => Word(r.Take)),
    ];

    /// <summary>These go with the program's command line, so no request to a server may carry them.</summary>
    public static IReadOnlyList<Setting<RunRequest>> OfRunning { get; } =
    [
        new("outputs", "FILE", "Read the results from this file, which each execution writes; globs allowed; repeatable",
            (r, v) => r with { Outputs = v.List(item => item.Path(), LineEnd) }, r => Listed(r.Outputs))
        {
            IsList = true,
            Separator = LineEnd,
            Singular = "output",
        },
        new("templates", "FILE", "Give each execution a copy of this file with {seed} and the inputs filled in; repeatable",
            (r, v) => r with { Templates = v.List(item => item.Path(), LineEnd) }, r => Listed(r.Templates))
        {
            IsList = true,
            Separator = LineEnd,
            Singular = "template",
        },
        new("okExit", "CODES", "Exit codes besides 0 that mean success, such as 1,255",
            (r, v) => r with { OkExit = v.List(item => (int)item.Whole(int.MinValue, int.MaxValue)) }, r => Listed(r.OkExit))
        {
            IsList = true,
        },
        new("worker", "", "The program stays running and is sent one seed after another, by the workers' protocol",
            (r, v) => r with { Worker = v.Flag() }, r => Switched(r.Worker)),
    ];

    public static Setting<RunRequest> Replications { get; } = new(
        "replications", "N", "Run exactly this many executions, and give Student's interval",
        (r, v) => r with { Replications = (int)v.Whole(2, Limits.ShortReplications) }, r => r.Replications);

    /// <summary>It has no switch on the command line, where <c>--values FILE</c> turns it on.</summary>
    public static Setting<RunRequest> Values { get; } = new(
        "values", "", "List the seed and the values of each execution in the result",
        (r, v) => r with { Values = v.Flag() }, r => Switched(r.Values));

    public static IReadOnlyList<Setting<RunRequest>> All { get; } = [.. OfReading, .. OfRunning, Replications, Values];
}
