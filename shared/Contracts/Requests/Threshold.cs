namespace Halfwidth.Contracts;

/// <summary>The side of a level on which a metric is of no further interest, as in <c>wait&lt;=5</c>.</summary>
/// <param name="Metric">Empty where the threshold is given with its metric.</param>
public sealed record Threshold(string Metric, bool IsAtMost, double Level)
{
    public override string ToString() => $"{Metric}{(IsAtMost ? "<=" : ">=")}{Format.Exact(Level)}";

    internal static Threshold Read(UserValue typed)
    {
        var sign = typed.Text.LastIndexOfAny(['<', '>']);
        if (sign < 0)
        {
            throw typed.Refuse("a metric, <= or >=, and a number, such as 'wait<=5' (quote it for the shell)");
        }

        var level = typed with { Text = typed.Text[(sign + 1)..].TrimStart('=') };
        return new(typed.Text[..sign].Trim(), IsAtMost: typed.Text[sign] == '<', level.Number());
    }
}
