namespace Halfwidth.Contracts;

/// <summary>The limits of a run. The reference page of the manual lists them.</summary>
internal static class Limits
{
    public const int Replications = 10_000;

    /// <summary>Each is a process, and all of a run's are alive at once.</summary>
    public const int ProgramReplications = 512;

    /// <summary>Replications that run to their end, one after another.</summary>
    public const int ShortReplications = 200_000;

    /// <summary>How far short replications may run ahead of one that has not ended.</summary>
    public const int ShortReplicationsAhead = 4096;

    public const int Metrics = 256;

    /// <summary>Of one curve in one execution.</summary>
    public const int CurvePoints = Simulation.Curve.MostPoints;

    /// <summary>Over all the curves and executions of a run, since the analyser keeps them all.</summary>
    public const int CurvePointsInRun = 50_000_000;

    public const int Controls = 16;

    /// <summary>In a file of recorded output.</summary>
    public const int Columns = 10_000;

    /// <summary>Into which the rows of recorded output may be split.</summary>
    public const int Groups = 1000;

    /// <summary>A name that a replication gives no more often than this belongs to a banner.</summary>
    public const int BannerRepeats = 2;

    /// <summary>A name that comes more often than this is a long series. Fewer values give no interval of a steady state.</summary>
    public const int ShortSeries = 64;

    /// <summary>In the folder that each execution gets a copy of.</summary>
    public const int CopiedFiles = 50_000;

    public const long CopiedBytes = 2L << 30;

    public const int ListItems = 100;
    public const int Points = 10_000;
    public const int Scenarios = 32;

    /// <summary>Over all the scenarios among which the best is sought.</summary>
    public const int RaceExecutions = 5_000_000;
    public const int NameLength = 200;
    public const int TextInputLength = 4096;
    public const int LineBytes = 1 << 20;

    /// <summary>Lines in a row that are not observations.</summary>
    public const int ChatterLines = 1_000_000;

    /// <summary>What a broker and its clients must accept.</summary>
    public const int MessageBytes = 128 << 20;

    /// <summary>In Base64 it takes a third more, and must still fit a message.</summary>
    public const int CheckpointBytes = 90 << 20;

    public const long Observations = 1_000_000_000_000_000;

    /// <summary>The largest whole number that every JSON reader keeps exactly.</summary>
    public const long Seed = (1L << 53) - 1;

    public const int UploadBytes = 256 << 20;
    public const int UploadFiles = 20_000;
    public const long UnpackedBytes = 1L << 30;

    /// <summary>What the replications of one run on a server may be sure to need.</summary>
    public const long RunMemoryBytes = 4_000_000_000;

    /// <summary>A saved result that is read back.</summary>
    public const int ResultBytes = 1 << 28;
}
