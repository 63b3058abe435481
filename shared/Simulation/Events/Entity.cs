namespace Halfwidth.Simulation;

/// <summary>
/// A thing that moves through a model, with named numbers and named ties to other entities. Events and queues take any
/// type, so a record of your own does as well. Disposing of an entity lets the simulator use it again.
/// </summary>
public sealed class Entity : IDisposable
{
    private readonly Stack<Entity> spare;
    private readonly Dictionary<string, double> attributes = [];
    private readonly Dictionary<string, Entity> ties = [];

    internal Entity(Stack<Entity> spare) => this.spare = spare;

    /// <summary>Counts a replication's entities from 1. It is 0 once the entity is disposed of.</summary>
    public long Id { get; internal set; }

    public double Created { get; internal set; }

    public double this[string attribute]
    {
        get =>
            attributes.TryGetValue(attribute, out var value)
                ? value
                : throw new ModelException($"The entity has no attribute {attribute}.");
        set => attributes[attribute] = value;
    }

    public void Tie(string name, Entity other) => ties[name] = other;

    public void Untie(string name) => ties.Remove(name);

    public Entity? Tied(string name) => ties.GetValueOrDefault(name);

    public void Dispose()
    {
        if (Id != 0)
        {
            Id = 0;
            attributes.Clear();
            ties.Clear();
            spare.Push(this);
        }
    }
}
