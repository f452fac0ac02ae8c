package dev.weft.internal.cluster.node;

import dev.weft.internal.cluster.codec.RemoteEvent;
import dev.weft.internal.cluster.transport.Transport;
import dev.weft.internal.event.PendingEventSet;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** One simulation on one node. Every node has a domain for every process, and runs those that are placed on it. */
@SuppressWarnings("EnumOrdinal")
public final class NodeSimulation {
    public final int number;
    public final Options options;
    public final WorkerQueues workerQueues;
    public final SimulationState simulation;
    public final Counters totals;

    /** The processes that run here. */
    public final List<ProcessControlBlock> own = new ArrayList<>();

    /** During a search for cycles of garbage, what the simulation reaches on other nodes. */
    public @Nullable Object shadow;

    private final int rank;
    private final IntArrayList nodes = new IntArrayList();
    private final Counters shared = new Counters();
    private @Nullable MessageHandler handler;

    /** Takes the simulation's messages. The node's lock is held. */
    public interface MessageHandler extends Transport.Receiver {
        /** Follows a batch of messages. Returns whether they brought work. */
        boolean received();

        /** Says that a message waits for the coordinating thread. */
        void summon();

        ScheduledEvent resolve(RemoteEvent handle);
    }

    /** @param pendingEvents makes the pending event set, once the workers' queues exist */
    public NodeSimulation(
            int number,
            int rank,
            Options options,
            Counters totals,
            Function<NodeSimulation, PendingEventSet> pendingEvents) {
        this.number = number;
        this.rank = rank;
        this.options = options;
        this.totals = totals;
        workerQueues = new WorkerQueues(options.workers());
        simulation = new SimulationState(options.seed(), pendingEvents.apply(this), ThreadContext::schedulerOf);
        simulation.maxDepth = options.maxDepth();
    }

    public void connect(MessageHandler router) {
        handler = router;
    }

    MessageHandler handler() {
        return Objects.requireNonNull(handler);
    }

    /** How many processes have been given a node. */
    public int placed() {
        return nodes.size();
    }

    /** Gives the next process a node. */
    public void place(int node) {
        if (node == rank) {
            own.add(simulation.processes.get(nodes.size()));
        }
        nodes.addInt(node);
    }

    /** A process that has not been placed is on node 0. */
    public int nodeOf(int process) {
        return process < nodes.size() ? nodes.getInt(process) : 0;
    }

    public boolean isElsewhere(int process) {
        return nodeOf(process) != rank;
    }

    /** Returns the process with this id if it runs here, and otherwise a domain that is no process's. */
    public ProcessControlBlock host(int process) {
        return process >= 0 && process < nodes.size() && !isElsewhere(process)
                ? simulation.processes.get(process)
                : simulation.annex(own.isEmpty() ? simulation.processes.get(0) : own.get(0));
    }

    /** Any thread may count. */
    public synchronized void count(Counter counter, long amount) {
        shared.add(counter, amount);
    }

    /** Returns what {@link #count} has been told since the last call. */
    public synchronized Counters takeCounts() {
        Counters taken = new Counters();
        taken.take(shared);
        return taken;
    }
}
