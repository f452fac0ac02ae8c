package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.speculation.RemoteMessageRouter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.Leases;
import dev.weft.internal.timewarp.NodeKernel;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one simulation on one node, and the moves that all nodes make together to start and to pause them. The
 * node's coordinating thread owns it.
 */
final class GlobalPauseProtocol {
    private static final long TICK_NANOS = 25_000_000;

    final NodeSimulation local;
    final RemoteMessageRouter router;

    /** Each node's earliest pending event, as of the last pause. */
    final EventKey[] heads;

    private final ClusterNode node;
    private final @Nullable Leases leases;
    private final Consumer<ScheduledEvent> settler;
    private @Nullable NodeKernel kernel;
    private boolean spread;

    /**
     * Prepares a simulation's pauses on this node.
     *
     * @param leases what commit effects fetch through, or null on a node that runs none
     * @param settler is called when an effect needs the state as it is after its event
     */
    GlobalPauseProtocol(
            ClusterNode node, NodeSimulation local, @Nullable Leases leases, Consumer<ScheduledEvent> settler) {
        this.leases = leases;
        this.node = node;
        this.local = local;
        this.settler = settler;
        router = new RemoteMessageRouter(node, local);
        heads = new EventKey[node.size()];
        Arrays.fill(heads, EventKey.MIN_KEY);
    }

    /** Makes the workers, once all processes are known. */
    NodeKernel kernel() {
        if (kernel == null) {
            local.workerQueues.place(local.simulation.processes);
            // What is sent for a process that is elsewhere must not go to a worker that sleeps.
            local.simulation.processes.forEach(process -> local.workerQueues.bind(process, 0));
            // Coasting forward could not repeat what an event has told other nodes, and a group may span them.
            Options options = local.options.onNode();
            kernel = new NodeKernel(
                    options, local.simulation, local.workerQueues, local.totals, router, leases, settler);
            router.serve(kernel);
        }
        return kernel;
    }

    void resume(double limit, int workers) {
        int most = Math.max(1, Math.min(Math.min(workers, local.options.workers()), local.own.size()));
        if (!spread || kernel().workers() != most) {
            spread = true;
            kernel().spread(local.own, most);
        }
        kernel().rebind();
        router.open();
        node.exchange(Topic.RESUME, out -> {}, (in, from) -> {});
        kernel().resume(limit);
    }

    /** Waits a moment while the workers run. Returns whether they should pause. */
    boolean rest() {
        boolean due = kernel().rest(TICK_NANOS) || node.hasControlMessages();
        router.time.usefulNanos[node.rank()] +=
                (long) Arrays.stream(kernel().takeWorkDone().usefulNanos()).sum();
        node.shutdown.check();
        return due;
    }

    /** Stops this node's workers, which makes all others stop theirs. Returns the earliest work of all. */
    EventKey pause() {
        kernel().pause();
        router.close();
        return drain();
    }

    /** Goes round until no node has sent anything. Returns the earliest work of all. */
    private EventKey drain() {
        boolean[] busy = {true};
        for (boolean first = true; busy[0]; first = false) {
            heads[node.rank()] = EventKey.of(kernel().deliverAll());
            boolean unsure = first;
            node.exchange(
                    Topic.DRAIN,
                    out -> {
                        busy[0] = router.takeSent() || unsure;
                        heads[node.rank()].write(out.flag(busy[0]));
                    },
                    (in, from) -> {
                        busy[0] |= in.flag();
                        heads[from] = EventKey.read(in);
                    });
        }
        return Collections.min(Arrays.asList(heads));
    }

    /**
     * Commits the events before {@code key} on all nodes, and undoes the others. Returns the next event's key.
     *
     * @param inclusive whether the event at the key itself is committed
     */
    EventKey settle(EventKey key, boolean inclusive) {
        kernel().settleAfter(key.mark(local.simulation.processes.get(0), inclusive ? Integer.MAX_VALUE : -1));
        EventKey next = drain();
        router.settled(key);
        node.nextPhase();
        return next;
    }
}
