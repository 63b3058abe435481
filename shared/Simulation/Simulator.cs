using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>
/// A discrete-event model. Its constructor's parameters and its settable properties are its inputs. It says nothing of
/// warm-up, seeds or stopping.
/// </summary>
public interface IModel
{
    /// <summary>Sets one replication going. Replications run side by side, so keep their state in this method's variables.</summary>
    void Start(Simulator sim);
}

/// <summary>One replication of a model: its clock, and where its parts come from. It ends if nothing is left to happen.</summary>
public sealed class Simulator
{
    private readonly Recorder recorder;
    private readonly EventLoop loop;
    private readonly Stack<Entity> spareEntities = new();
    private readonly HashSet<string> levels = [];
    private long entities;

    private Simulator(Recorder recorder) => (this.recorder, loop) = (recorder, new(recorder));

    public double Now => loop.Now;

    /// <summary>Under the polarised method, every other replication is to start with its queues full.</summary>
    public bool StartsFull => recorder.StartsFull;

    public RandomStream Stream(string name) => recorder.Stream(name);

    public Metric Metric(string name) => recorder.Metric(name);

    /// <summary>Makes a curve. A model that has one is run as executions, each to its own end.</summary>
    public Curve Curve(string name) => recorder.Curve(name);

    public Level Level(string name) => levels.Add(name)
        ? new(loop, recorder.Metric(name))
        : throw new ModelException($"Two levels, queues or resources would both report as {name}. Give each a name of its own.");

    public SimEvent Event(Action happen) => new(loop, happen);

    public SimEvent<T> Event<T>(Action<T> happen) => new(loop, happen);

    /// <summary>Cancels a scheduled event. It does no harm if the event has already happened.</summary>
    public void Cancel(Ticket ticket) => loop.Calendar.Cancel(ticket);

    public Entity NewEntity()
    {
        var entity = spareEntities.TryPop(out var spare) ? spare : new(spareEntities);
        (entity.Id, entity.Created) = (++entities, Now);
        return entity;
    }

    /// <summary>It reports its length as <c>name.queue</c>, or as <c>queue</c> if it has no name.</summary>
    public Line<T> Queue<T>(string name = "", int capacity = int.MaxValue) => new(name, capacity, PartLevel(name, "queue"));

    /// <summary>Makes a resource that processes queue for. It reports <c>name.queue</c> and <c>name.utilisation</c>.</summary>
    /// <param name="preemptive">A request takes the place of a holder with a larger priority, who is interrupted.</param>
    public Resource Resource(string name = "", int capacity = 1, bool preemptive = false) =>
        new(new(loop.Processes, Queue<int>(name)), PartLevel(name, "utilisation"), capacity, preemptive);

    /// <summary>It reports how many items it holds as <c>name.items</c>.</summary>
    public Store<T> Store<T>(string name = "", int capacity = int.MaxValue) =>
        new(new(name, capacity, PartLevel(name, "items")), Waiters(name), Waiters(name));

    public Signal Signal() => new(Waiters("of a signal"));

    /// <summary>Starts a process, which runs until it first waits. Then the caller goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SimProcess Spawn(Func<SimTask> process) => loop == EventLoop.Current
        ? new(process())
        : throw new ModelException("This simulator belongs to another replication. Do not keep one in a static field.");

    public Delay Delay(double duration) => new(loop.Processes, duration);

    /// <summary>Ends the replication once the present event is over.</summary>
    public void Stop() => loop.Stop();

    internal static ISimulation Start(IModel model, Recorder recorder)
    {
        var sim = new Simulator(recorder);
        sim.loop.Start(() => model.Start(sim));
        return sim.loop;
    }

    private Level PartLevel(string name, string part) => Level(name.Length > 0 ? $"{name}.{part}" : part);

    private Waiters Waiters(string name) => new(loop.Processes, new(name, int.MaxValue, null));
}
