namespace Halfwidth.Contracts;

/// <summary>A metric whose true mean is known, as in <c>service=1</c>.</summary>
internal sealed record Control(string Metric, double Mean)
{
    /// <summary>Stands for the draws of the model's own distributions.</summary>
    public const string Auto = "auto";

    public override string ToString() => $"{Metric}={Format.Exact(Mean)}";

    /// <summary>Null for <see cref="Auto"/>.</summary>
    public static Control? Read(UserValue typed)
    {
        var sign = typed.Text.LastIndexOf('=');
        if (sign <= 0)
        {
            return typed.Is(Auto) ? null : throw typed.Refuse("a metric and its true mean, such as service=1, or auto");
        }

        return new(typed.Text[..sign].Trim(), (typed with { Text = typed.Text[(sign + 1)..] }).Number());
    }
}
