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
}
