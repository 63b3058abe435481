using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace Halfwidth.Gateway;

/// <summary>Who may use the gateway: those with a key or, where none is set, those on this machine.</summary>
internal sealed class AccessControl
{
    private const string Scheme = "Bearer ";
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly string[] Guarded = ["/api", "/metrics", DashboardRoutes.Views];

    private readonly (byte[] Hash, Caller Holder)[] keys;
    private readonly bool allowsUploads;

    public AccessControl(IConfiguration configuration)
    {
        keys =
            [.. KeysIn(configuration, "ApiKeys", areAdministrators: true), .. KeysIn(configuration, "UserKeys", areAdministrators: false)];
        allowsUploads = configuration.IsOn("AllowUploads");
        if (allowsUploads && keys.Length == 0)
        {
            throw new RequestException(
                "Uploads run code, so they need a key, on this machine too. Set Halfwidth__ApiKeys__0 to a long secret.");
        }
    }

    public void RefuseUnlessUploadsAreAllowed()
    {
        if (!allowsUploads)
        {
            throw new Refusal(
                StatusCodes.Status403Forbidden,
                "This server takes no uploads. Its operator can give --allow-uploads or Halfwidth__AllowUploads=true.");
        }
    }

    /// <summary>Checked at the socket, so that no way of configuring an address gets round it.</summary>
    public Socket Bind(EndPoint endpoint) =>
        keys.Length > 0 || endpoint is not IPEndPoint { Address: var address } || IPAddress.IsLoopback(address)
            ? SocketTransportOptions.CreateDefaultBoundListenSocket(endpoint)
            : throw new RequestException(
                $"Refusing to listen on {endpoint} without an API key. Set Halfwidth__ApiKeys__0, or listen on 127.0.0.1.");

    public Task Guard(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        var caller = keys.Length == 0 ? Caller.Local : HolderOfKey(request);
        context.Features.Set(caller);
        if (keys.Length == 0)
        {
            // A web page can reach loopback too, by a name that it controls or by a request from another origin.
            var isLocal = request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
                || (IPAddress.TryParse(request.Host.Host, out var address) && IPAddress.IsLoopback(address));
            var isOwnOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"{request.Scheme}://{request.Host}";
            return isLocal && isOwnOrigin
                ? next(context)
                : Problems.Write(
                    context,
                    StatusCodes.Status403Forbidden,
                    "Without an API key, only this machine's own Host and Origin are served.");
        }

        if (!Array.Exists(Guarded, path => request.Path.StartsWithSegments(path)) || caller is not null)
        {
            return next(context);
        }

        headers.WWWAuthenticate = Scheme.Trim();
        return Problems.Write(
            context,
            StatusCodes.Status401Unauthorized,
            "Send a valid API key as Authorization: Bearer KEY. The tool reads HALFWIDTH_API_KEY.");
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    /// <summary>A key is named by the last part of its setting. One that has only a number there is that administrator.</summary>
    private static IEnumerable<(byte[], Caller)> KeysIn(IConfiguration configuration, string section, bool areAdministrators)
    {
        foreach (var (path, key) in configuration.GetSection($"Halfwidth:{section}").AsEnumerable().Where(
            one => !string.IsNullOrWhiteSpace(one.Value)))
        {
            var name = string.Join(':', path.Split(':').Skip(2));
            var role = areAdministrators ? "administrator" : "user";
            yield return (Hash(key!.Trim()), new(name.All(char.IsAsciiDigit) ? $"{role} {name}".TrimEnd() : name, areAdministrators));
        }
    }

    private Caller? HolderOfKey(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        if (!header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var given = Hash(header[Scheme.Length..].Trim());
        return Array.Find(keys, key => CryptographicOperations.FixedTimeEquals(key.Hash, given)).Holder;
    }
}
