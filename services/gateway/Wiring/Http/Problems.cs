using System.Data.Common;

namespace Halfwidth.Gateway;

/// <summary>A refusal with a status other than 400.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Errors as RFC 9457 problem details.</summary>
internal static class Problems
{
    public static async Task Catch(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && error is RequestException or Refusal or IOException or DbException)
        {
            await (error switch
            {
                RequestException bad => Write(context, StatusCodes.Status400BadRequest, bad.Message, bad.Field),
                Refusal refusal => Write(context, refusal.Status, refusal.Message),
                BadHttpRequestException bad => Write(context, bad.StatusCode, bad.Message),
                _ => Write(context, StatusCodes.Status503ServiceUnavailable, "The database is away. Try again shortly."),
            });
        }
    }

    public static Task Write(HttpContext context, int status, string detail, string? field = null)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "5";
        }

        return Results.Problem(detail, statusCode: status, extensions: field is null ? null : [new("field", field)]).ExecuteAsync(context);
    }
}
