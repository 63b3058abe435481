namespace Halfwidth.Tests;

/// <summary>A private PostgreSQL from Debian's binaries.</summary>
internal sealed class LocalDatabase : Part
{
    private static readonly string[] AsOwner =
        Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups"] : [];

    private readonly string binaries = Path.Combine(Directory.GetDirectories("/usr/lib/postgresql").Max()!, "bin");
    private readonly Scratch scratch = new();
    private Command? server;

    public LocalDatabase()
    {
        var login = Compose.Environment("postgres");
        var (user, password) = (login["POSTGRES_USER"], scratch.Write("password", login["POSTGRES_PASSWORD"]));
        var create = scratch.Write("create.sql", $"CREATE DATABASE {user}");
        if (Environment.IsPrivilegedProcess)
        {
            Command.Run("chown", "-R", "postgres", scratch.Folder).Succeeded();
        }

        Run($"{binaries}/initdb", "-D", "data", "-A", "scram-sha-256", "-U", user, "--pwfile", password, "--no-sync").Finish().Succeeded();
        Run("sh", "-c", "\"$0\" --single -D data postgres <\"$1\"", $"{binaries}/postgres", create).Finish().Succeeded();
    }

    public override void Start()
    {
        // The last server's processes may not have been reaped yet, and would pass for a live one.
        File.Delete(scratch["data/postmaster.pid"]);
        server = Run($"{binaries}/postgres", "-D", "data", "-h", "127.0.0.1", "-p", Format.Exact(Port), "-k", "");
    }

    public override void Stall() => SignalAll("STOP");

    public override void Wake() => SignalAll("CONT");

    /// <summary>Runs psql as the services' user, and gives what it prints.</summary>
    public string Psql(params string[] arguments)
    {
        var login = Compose.Environment("postgres");
        string[] connection = ["-h", "127.0.0.1", "-p", Format.Exact(Port), "-U", login["POSTGRES_USER"], "-qAt", "-v", "ON_ERROR_STOP=1"];
        Command.WaitUntil(() => Command.Run([$"{binaries}/pg_isready", .. connection[..4]]).ExitCode == 0, "the database is ready");
        var environment = new Dictionary<string, string> { ["PGPASSWORD"] = login["POSTGRES_PASSWORD"] };
        return new Command([$"{binaries}/psql", .. connection, .. arguments], environment).Finish().Succeeded().Output.Trim();
    }

    public string Query(string sql) => Psql("-c", sql);

    public override void Kill()
    {
        server?.Dispose();
        server = null;
    }

    public override void Dispose()
    {
        Kill();
        scratch.Dispose();
    }

    private Command Run(params string[] arguments) => new([.. AsOwner, .. arguments], folder: scratch.Folder);

    private void SignalAll(string signal)
    {
        var children = Command.Run("pgrep", "-P", Format.Exact(server!.Id)).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Command.Run(["kill", "-s", signal, Format.Exact(server.Id), .. children]);
    }
}
