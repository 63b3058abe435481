namespace Halfwidth.Gateway;

/// <summary>Who has sent a request.</summary>
/// <param name="Name">That of their key. Null on a server that has no keys.</param>
internal sealed record Caller(string? Name, bool IsAdministrator)
{
    public static Caller Local { get; } = new(null, IsAdministrator: true);

    /// <summary>The framework calls this for a route's parameter of this type.</summary>
    public static ValueTask<Caller?> BindAsync(HttpContext context) => ValueTask.FromResult(context.Features.Get<Caller>());

    /// <param name="what">Such as "The run 1a2b".</param>
    public void RefuseUnlessMayChange(string what, string? owner)
    {
        if (!IsAdministrator && owner != Name)
        {
            var whose = owner is null ? "has no owner" : $"belongs to {Format.Printable(owner)}";
            throw new Refusal(StatusCodes.Status403Forbidden, $"{what} {whose}. Only its owner or an administrator may change it.");
        }
    }
}
