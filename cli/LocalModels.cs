using Halfwidth.Contracts;
using Halfwidth.Engine;

namespace Halfwidth.Cli;

/// <summary>The command line runs whatever its user names, unlike a server.</summary>
internal static class LocalModels
{
    public static Catalogue For(RunRequest request) => request.Program is null ? Catalogue.BuiltIn : new([ProgramModel.Of(request).ToEntry()]);
}
