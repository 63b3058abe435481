using System.Text;

namespace Halfwidth.Simulation;

/// <summary>Where a stream lies in a generator's period. It never depends on when or where the stream is created.</summary>
internal readonly record struct StreamAddress(long Seed, int Replication, string Name)
{
    /// <summary>FNV-1a of the name in UTF-8, mixed so that every bit counts.</summary>
    public ulong NameHash
    {
        get
        {
            var hash = 0xcbf29ce484222325;
            foreach (var octet in Encoding.UTF8.GetBytes(Name))
            {
                hash = (hash ^ octet) * 0x100000001b3;
            }

            return Mix(hash);
        }
    }

    /// <summary>The SplitMix64 sequence that starts at the seed, for filling a generator's state.</summary>
    public ulong SeedWord(int index) => Mix((ulong)Seed + (ulong)(index + 1) * 0x9e3779b97f4a7c15);

    public IUniformSource Open(Generator generator) => generator switch
    {
        Generator.Philox => new Philox(this),
        Generator.Mrg32k3a => new Mrg32k3a(this),
        _ => new Xoshiro(this),
    };

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }
}
