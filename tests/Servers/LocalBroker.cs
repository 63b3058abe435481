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
            ["RABBITMQ_PID_FILE"] = scratch["pid"],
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

    // The wrappers on the PATH would switch user.
    private static string Binaries => Environment.GetEnvironmentVariable("HALFWIDTH_TEST_RABBITMQ") ?? "/usr/lib/rabbitmq/bin";

    private int ProcessId => int.Parse(File.ReadAllText(scratch["pid"]), provider: null);

    public override void Start() => server = new([$"{Binaries}/rabbitmq-server"], environment, scratch.Folder);

    public override void Stall() => Command.Signal(ProcessId, "STOP");

    public override void Wake() => Command.Signal(ProcessId, "CONT");

    /// <param name="share">Of the machine's memory. At 0 the broker raises its alarm.</param>
    public void LimitMemory(double share) =>
        new Command([$"{Binaries}/rabbitmqctl", "set_vm_memory_high_watermark", Format.Exact(share)], environment, scratch.Folder)
            .Finish()
            .Succeeded();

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
