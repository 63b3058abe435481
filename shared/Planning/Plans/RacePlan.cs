namespace Halfwidth.Planning;

/// <summary>
/// What a search for the best scenario means to the services. Each replication of each scenario is leased by itself, on a ticket:
/// the replication times the number of scenarios, plus the scenario. A ticket goes wherever a run's substream would.
/// </summary>
internal sealed class RacePlan(RunPlan plan)
{
    private const int SeriesInAll = 32;
    private const int MostSeriesEach = 4;

    public int Count { get; } = Scenarios.Count(plan.Request);

    public string Objective => plan.Request.Objective!;

    /// <summary>The objective is one of the inputs, as in the fewest staff that meet a constraint, so it is known without error.</summary>
    public bool ObjectiveIsInput { get; } = plan.Request.Vary.Any(variation => variation.Input == plan.Request.Objective);

    /// <summary>The metrics that have a say in the race.</summary>
    public string[] Decisive =>
        [.. Constraints.Select(constraint => constraint.Metric).Prepend(Objective).Skip(ObjectiveIsInput ? 1 : 0).Distinct()];

    /// <summary>What the objective is multiplied by, so that less is better.</summary>
    public int Sign => plan.Request.Minimise is null ? -1 : 1;

    public IReadOnlyList<Threshold> Constraints => plan.Request.SubjectTo;

    /// <summary>The long replications of a scenario. The slots have no say in it, so they have none in the digits.</summary>
    public int SeriesEach => Math.Clamp(SeriesInAll / Count, 1, MostSeriesEach);

    public IReadOnlyList<int> Everyone => field ??= [.. Enumerable.Range(0, Count)];

    private RunPlan?[] Plans => field ??= new RunPlan?[Count];

    /// <summary>The tickets of one replication of each of these scenarios, in order.</summary>
    public IEnumerable<int> Tickets(int replication, IEnumerable<int> scenarios) =>
        scenarios.Select(scenario => Ticket(scenario, replication));

    /// <summary>All the tickets of a steady-state race.</summary>
    public IEnumerable<int> SeriesTickets(IEnumerable<int> scenarios) =>
        Enumerable.Range(0, SeriesEach).SelectMany(replication => Tickets(replication, scenarios));

    /// <summary>The tickets of a race of executions in the order in which they are pooled, from one of them on.</summary>
    public IEnumerable<int> TicketsFrom(int first, IEnumerable<int> scenarios) => Enumerable
        .Range(ReplicationOf(first), Limits.ShortReplications - ReplicationOf(first))
        .SelectMany(replication => Tickets(replication, scenarios))
        .SkipWhile(ticket => ticket < first);

    public int Ticket(int scenario, int replication) => replication * Count + scenario;

    public int ScenarioOf(int ticket) => ticket % Count;

    public int ReplicationOf(int ticket) => ticket / Count;

    /// <summary>A scenario's objective, if that is an input.</summary>
    public double? KnownObjective(int scenario) =>
        ObjectiveIsInput ? Variation.NumberOf(Scenarios.VariedAt(plan.Request, scenario)[Objective]) : null;

    /// <summary>A scenario as a run of its own.</summary>
    public RunPlan PlanOf(int scenario) => Plans[scenario] ??= new(
        Scenarios.At(plan.Request, scenario) with
        {
            Seed = Scenarios.SeedOf(plan.Request, scenario),
            Minimise = null,
            Maximise = null,
            SubjectTo = [],
            Parallel = 1,
        },
        plan.Method);

    /// <summary>How far from its level a constraint may be misjudged.</summary>
    public double ToleranceOf(Threshold constraint) => plan.TargetOf(constraint.Metric).AllowedHalfWidth(constraint.Level);
}
