package dev.weft.internal.timewarp;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.Effects;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.timewarp.abort.BlockedEvent;
import dev.weft.internal.timewarp.commit.EffectCommitter;
import dev.weft.internal.timewarp.messaging.Inbox;
import dev.weft.internal.timewarp.spi.RemoteNodes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one node of a cluster. It offers the moves that {@link TimeWarpEngine} makes on one machine, which there all nodes
 * make together. They belong to the node's coordinating thread, unless a method says otherwise.
 */
public final class NodeKernel {
    private static final long TICK_NANOS = 25_000_000;

    private final WorkerQueues workerQueues;
    private final WorkerPool pool;
    private final CommitBarrier commitBarrier;
    private final EffectCommitter committer;
    private WorkerCountersSnapshot measured;

    /** Why the earliest event must run alone. Its path is null for an exception or a stop. */
    public record Halt(@Nullable SlowPath path) {}

    /** @param settler pauses all nodes, and commits the state as it is after the given event */
    public NodeKernel(
            Options options,
            SimulationState simulation,
            WorkerQueues workerQueues,
            Counters totals,
            RemoteNodes remoteNodes,
            Consumer<ScheduledEvent> settler) {
        this.workerQueues = workerQueues;
        pool = new WorkerPool(options, simulation, workerQueues, remoteNodes);
        commitBarrier = new CommitBarrier(pool, simulation, totals);
        committer = new EffectCommitter(pool.effects, pool.effectsDomain, simulation, settler, ClusterMode.heap());
        measured = WorkerCountersSnapshot.of(pool);
    }

    /** Whether nothing may be speculative in a run that the current thread starts now. The diagnostics say why. */
    public static boolean isBarred(SimulationState simulation) {
        return new SpeculationPreconditions(simulation).barRun();
    }

    /** Gives each of so many workers a block of this node's processes. */
    public void spread(List<ProcessControlBlock> own, int workers) {
        for (int i = 0; i < own.size(); i++) {
            workerQueues.bind(own.get(i), (int) ((long) i * workers / own.size()));
        }
        pool.active = workers;
        workerQueues.redistribute();
        measured = WorkerCountersSnapshot.of(pool);
    }

    public int workers() {
        return pool.active;
    }

    public void resume(double limit) {
        committer.reset();
        pool.resume(limit);
    }

    /** Waits a moment while the workers run. Returns whether they should pause. */
    public boolean rest() {
        pool.rest(TICK_NANOS);
        return pool.pauseRequested || pool.overrun();
    }

    /** Any thread may call this. */
    public void requestPause() {
        pool.requestPause();
    }

    public void pause() {
        pool.pause();
    }

    public void dismiss() {
        pool.dismiss();
    }

    /** Delivers this node's messages, and returns its earliest event, whose time is infinite if there is none. */
    public ScheduledEvent deliverAll() {
        return commitBarrier.deliverAll();
    }

    /** Undoes every execution after {@code last}, and commits the others. */
    public void settleAfter(ScheduledEvent last) {
        commitBarrier.settleAfter(last);
    }

    /** Forgets which events were blocked. Returns why {@code earliest} was, or null if it was not on this node. */
    public @Nullable Halt halt(ScheduledEvent earliest) {
        Halt halt = null;
        for (Worker worker : pool.workers) {
            BlockedEvent blocked = worker.aborts.blocked;
            worker.aborts.blocked = null;
            if (blocked != null && blocked.event().sharesKey(earliest)) {
                halt = new Halt(blocked.path());
                if (blocked.contested() != null && blocked.contested().weft$owner() == pool.effectsDomain) {
                    blocked.contested().weft$owner(null);
                }
            }
        }
        return halt;
    }

    /** Hands an event from another node, or the news that one is annihilated, to its worker. Any thread may call this. */
    public void deliver(List<ScheduledEvent> events) {
        for (int from = 0, to = 0; from < events.size(); from = to) {
            int worker = workerQueues.workerOf(events.get(from).target.id);
            while (to < events.size() && (to == from || workerQueues.workerOf(events.get(to).target.id) == worker)) {
                to++;
            }
            pool.inboxes[worker].post(new Inbox.Batch(events.subList(from, to).toArray(new ScheduledEvent[0])));
        }
    }

    /** Queues the effects of another node's event. Any thread may call this. */
    public void defer(Effects effects) {
        pool.effects.add(effects);
    }

    /** Returns {@code gvt}, or an earlier event whose effects wait. Any thread may ask. */
    public ScheduledEvent horizon(ScheduledEvent gvt) {
        return pool.gvt.horizon(gvt);
    }

    /** Tells the workers what all nodes have agreed on. Any thread may call this. */
    public void agree(ScheduledEvent gvt, ScheduledEvent horizon) {
        pool.gvt.agree(gvt, horizon);
        if (horizon.before(gvt)) {
            pool.wakeCoordinator();
        }
    }

    /** Runs the effects of the events before {@code gvt}. Returns whether one of them has settled the state. */
    public boolean commitBefore(ScheduledEvent gvt) {
        committer.runBefore(gvt);
        return committer.settled;
    }

    /** Why an effect settled the state, if it was for what it touched. */
    public @Nullable SlowPath effectPath() {
        return committer.path;
    }

    /** Whether the last process has said that it is done. */
    public boolean done() {
        return committer.done;
    }

    /** Drops the effects of undone events, after a pause. */
    public void dropEffects() {
        pool.effects.clear();
    }

    /** The events that this node has committed since the last pause. Any thread may ask, for an estimate. */
    public long uncounted() {
        return commitBarrier.uncounted();
    }

    /** Returns the time that the workers have spent on committed events since the last call. */
    public double takeUsefulNanos() {
        WorkerCountersSnapshot before = measured;
        measured = WorkerCountersSnapshot.of(pool);
        return Arrays.stream(measured.usefulNanosSince(before)).sum();
    }
}
