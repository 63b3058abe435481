using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Engine;
using Halfwidth.Contracts;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Halfwidth.Hosting;

/// <summary>One service's tables, in SQL that both PostgreSQL and SQLite accept.</summary>
/// <param name="Migrations">In order. One that has been released is never edited; a new one is added.</param>
public sealed record Schema(string Service, params string[] Migrations);

/// <summary>Connections to a database that has been brought up to date.</summary>
public sealed class Database
{
    private const int MigrationLock = 0x68616c66;

    // PostgreSQL allows 100 in all, and the driver would let each process take that many.
    private const int UsualConnections = 10;

    // A run's checkpoints may be tens of megabytes, and PostgreSQL's own method takes longer than all else in saving them.
    private const string CompressQuickly =
        "SELECT set_config(name, 'lz4', false) FROM pg_settings WHERE name = 'default_toast_compression' AND 'lz4' = ANY(enumvals)";

    private readonly Func<DbConnection> connect;
    private readonly Lazy<bool> migrated;

    // A failure is not remembered, so a service may start before its database does.
    private Database(Func<DbConnection> connect, Func<bool> migrate) =>
        (this.connect, migrated) = (connect, new(migrate, LazyThreadSafetyMode.PublicationOnly));

    public static Database OnPostgres(string connectionString, IEnumerable<Schema> schemas)
    {
        var source = CreateSource(connectionString);
        return new(source.CreateConnection, () =>
        {
            // Replicas start together, and only one may migrate.
            using var connection = source.OpenConnection();
            using var transaction = connection.BeginTransaction();
            connection.Execute($"SELECT pg_advisory_xact_lock({MigrationLock})");
            return Migrate(schemas, journal =>
                DeployChanges.To.PostgresqlDatabase(connectionString).JournalToPostgresqlTable(null, journal));
        });
    }

    public static Database OnSqlite(string path, IEnumerable<Schema> schemas)
    {
        var connectionString = new SqliteConnectionStringBuilder { DataSource = path }.ToString();
        using var connection = new SqliteConnection(connectionString);
        connection.Execute("PRAGMA journal_mode = WAL");
        Migrate(schemas, journal => DeployChanges.To.SqliteDatabase(connectionString).JournalToSqliteTable(journal));
        return new(() => new SqliteConnection(connectionString), () => true);
    }

    public async Task<DbConnection> Open()
    {
        _ = migrated.Value;
        var connection = connect();
        await connection.OpenAsync();
        return connection;
    }

    /// <summary>Returns the number of rows changed.</summary>
    public async Task<int> Execute(string sql, object? parameters = null)
    {
        await using var connection = await Open();
        return await connection.ExecuteAsync(sql, parameters);
    }

    /// <summary>Runs statements in one transaction. A list of parameters runs its statement once for each.</summary>
    public async Task ExecuteTogether(params (string Sql, object Parameters)[] statements)
    {
        await using var connection = await Open();
        await using var transaction = await connection.BeginTransactionAsync();
        foreach (var (sql, parameters) in statements)
        {
            await connection.ExecuteAsync(sql, parameters, transaction);
        }

        await transaction.CommitAsync();
    }

    public async Task<List<T>> Query<T>(string sql, object? parameters = null)
    {
        await using var connection = await Open();
        return (await connection.QueryAsync<T>(sql, parameters)).AsList();
    }

    private static NpgsqlDataSource CreateSource(string connectionString)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(connectionString)
            {
                Timeout = 3,
                GssEncryptionMode = GssEncryptionMode.Disable,
                NoResetOnClose = true,
            };
            settings.MaxPoolSize = connectionString.Contains("pool", StringComparison.OrdinalIgnoreCase)
                ? settings.MaxPoolSize
                : UsualConnections;
            return new NpgsqlDataSourceBuilder(settings.ConnectionString)
                .UsePhysicalConnectionInitializer(opened => opened.Execute(CompressQuickly), opened => opened.ExecuteAsync(CompressQuickly))
                .Build();
        }
        catch (ArgumentException)
        {
            // The cause would repeat the password.
            throw new RequestException("ConnectionStrings__Database must be of the form Host=postgres;Username=halfwidth;Password=…");
        }
    }

    private static bool Migrate(IEnumerable<Schema> schemas, Func<string, DbUp.Builder.UpgradeEngineBuilder> upgrade)
    {
        foreach (var schema in schemas)
        {
            var engine = upgrade($"{schema.Service}_migrations")
                .WithScripts(schema.Migrations.Select((sql, i) => new SqlScript($"{i + 1:D4}", sql)))
                .WithTransactionPerScript()
                .LogToNowhere()
                .Build();
            if (engine.GetExecutedButNotDiscoveredScripts().Count > 0)
            {
                throw new RequestException($"The {schema.Service}'s tables were written by a later Halfwidth.");
            }

            if (engine.PerformUpgrade().Error is { } error)
            {
                throw new IOException($"The {schema.Service}'s tables could not be migrated: {error.Message}", error);
            }
        }

        return true;
    }
}
