namespace Halfwidth.Contracts;

/// <summary>A folder that a server keeps.</summary>
/// <param name="Id">The SHA-256 of its archive.</param>
/// <param name="Bytes">Of the archive.</param>
internal sealed record StoredUpload(string Id, string Owner, long Bytes, DateTime LastUsed);
