using System.CommandLine;
using System.Globalization;
using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

internal sealed class UploadsCommand : Verb
{
    private readonly Option<bool> json;
    private readonly ServerOption server;

    public UploadsCommand()
        : base("uploads", "List the folders that have been sent to a server") =>
            (json, server) = (Switch("--json", "Print as JSON"), new(this));

    public override int Run(Invocation invocation)
    {
        using var gateway = server.Require(invocation);
        var uploads = gateway.Get<StoredUpload[]>("uploads");
        var table = Table.Of(["Upload", "Owner", "Size", "Last used (UTC)"], uploads, upload =>
        [
            upload.Id,
            Format.Printable(upload.Owner),
            $"{Format.Rounded(upload.Bytes / 1e6)} MB",
            upload.LastUsed.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
        ]);
        Terminal.Print(invocation.Parsed.GetValue(json) ? ResultJson.Write(uploads) + "\n" : table.ToText());
        return ExitCodes.Success;
    }
}
