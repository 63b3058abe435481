namespace Halfwidth.Tests;

/// <summary>A private RabbitMQ from Debian's binaries.</summary>
internal sealed class LocalBroker : Part
{
    private const string Flags = "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS";

    private readonly Scratch scratch = new();
    private readonly Dictionary<string, string> environment;
    private readonly Command portMapper;
    private Command? server;

    public LocalBroker()
    {
        var (login, mapperPort) = (Compose.Environment("rabbitmq"), Format.Exact(FreePort()));
        environment = new()
        {
            ["HOME"] = scratch.Folder,
            ["ERL_EPMD_PORT"] = mapperPort,
            ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            ["ERL_AFLAGS"] = "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}",
            ["RABBITMQ_NODENAME"] = "test@localhost",
            ["RABBITMQ_DIST_PORT"] = Format.Exact(FreePort()),
            ["RABBITMQ_CONF_ENV_FILE"] = scratch.Write("env.conf", ""),
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = scratch.Write("plugins", "[]."),
            ["RABBITMQ_MNESIA_BASE"] = scratch["data"],
            ["RABBITMQ_LOG_BASE"] = scratch["log"],
            [Flags] = $"+sbwt none +sbwtdcpu none +sbwtdio none {login[Flags]}",
            ["RABBITMQ_CONFIG_FILE"] = scratch.Write("rabbitmq.conf", $"""
                listeners.tcp.1 = 127.0.0.1:{Port}
                default_user = {login["RABBITMQ_DEFAULT_USER"]}
                default_pass = {login["RABBITMQ_DEFAULT_PASS"]}

                """),
        };
        portMapper = new(["epmd", "-address", "127.0.0.1", "-port", mapperPort]);
    }

    // The wrapper on the PATH would switch user.
    public override void Start() => server = new(["/usr/lib/rabbitmq/bin/rabbitmq-server"], environment, scratch.Folder);

    public override void Kill()
    {
        server?.Dispose();
        server = null;
    }

    public override void Dispose()
    {
        Kill();
        portMapper.Dispose();
        scratch.Dispose();
    }
}
