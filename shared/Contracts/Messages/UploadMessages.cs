namespace Halfwidth.Contracts;

/// <summary>From an engine, until it is answered: the part of an upload that it needs next.</summary>
internal sealed record UploadWanted(string EngineId, string Upload, int Part);

/// <summary>From the gateway.</summary>
/// <param name="Parts">How many the upload has. 0 if there is no such upload.</param>
internal sealed record UploadSent(string EngineId, string Upload, int Part, int Parts, byte[] Bytes);
