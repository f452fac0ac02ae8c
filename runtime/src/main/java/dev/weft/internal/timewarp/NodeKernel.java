package dev.weft.internal.timewarp;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.Effects;
import dev.weft.internal.options.Options;
import dev.weft.internal.ownership.OwnershipScan;
import dev.weft.internal.placement.Balancer;
import dev.weft.internal.placement.LoadSamples;
import dev.weft.internal.placement.RendezvousLog;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.Leases;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.timewarp.abort.BlockedEvent;
import dev.weft.internal.timewarp.commit.EffectCommitter;
import dev.weft.internal.timewarp.messaging.Inbox;
import dev.weft.internal.timewarp.spi.KernelStatus;
import dev.weft.internal.timewarp.spi.PhaseOutcome;
import dev.weft.internal.timewarp.spi.RemoteNodes;
import dev.weft.internal.timewarp.spi.WorkDone;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one JVM, and the moves that a {@link WorkerGroup} makes with them. On a cluster all nodes make these together. They
 * belong to the node's coordinating thread, unless a method says otherwise.
 */
public final class NodeKernel {
    private final Options options;
    private final SimulationState simulation;
    private final WorkerQueues workerQueues;
    private final Counters totals;
    private final WorkerPool pool;
    private final CommitBarrier commitBarrier;
    private final EffectCommitter committer;
    private final Balancer balancer;
    private final LoadMeter loads;
    private final KernelStatus status;
    private final SplittableRandom stressRandom;

    /**
     * Makes the workers, but not yet their threads.
     *
     * @param leases what commit effects fetch through, or null outside a cluster
     * @param settler pauses all workers of the simulation, and commits the state as it is after the given event
     */
    public NodeKernel(
            Options options,
            SimulationState simulation,
            WorkerQueues workerQueues,
            Counters totals,
            RemoteNodes remoteNodes,
            @Nullable Leases leases,
            Consumer<ScheduledEvent> settler) {
        this.options = options;
        this.simulation = simulation;
        this.workerQueues = workerQueues;
        this.totals = totals;
        pool = new WorkerPool(options, simulation, workerQueues, remoteNodes);
        commitBarrier = new CommitBarrier(pool, simulation, totals);
        committer =
                new EffectCommitter(pool.effects, pool.effectsDomain, pool.consoles, pool.deferrals, settler, leases);
        pool.committer = committer;
        List<LoadSamples> samples = new ArrayList<>();
        List<RendezvousLog> rendezvous = new ArrayList<>();
        for (Worker worker : pool.workers) {
            samples.add(worker.samples);
            rendezvous.add(worker.rendezvousLog);
        }
        balancer = new Balancer(simulation.processes, workerQueues, samples, rendezvous, totals, System::nanoTime);
        loads = new LoadMeter(pool, balancer, totals);
        status = new PoolStatus(pool, simulation, commitBarrier, balancer, totals);
        stressRandom = new SplittableRandom(Objects.requireNonNullElse(options.stress(), 0L));
    }

    /** Gives each of so many workers a block of this node's processes, which are in the order of their ids. */
    public void spread(List<ProcessControlBlock> own, int workers) {
        pool.active = workers;
        balancer.spread(own, workers);
        loads.restart();
    }

    /** Divides the measured load among another number of workers. */
    void resize(int workers) {
        rebind();
        pool.active = workers;
        balancer.resize(workers);
        loads.restart();
    }

    /** Leaves out of the measures a time in which the workers did not run. */
    void forgetLoads() {
        loads.restart();
    }

    /** Makes the changes of placement that a pause was called for. */
    public void rebind() {
        balancer.adjust();
        if (pool.scrambleDue) {
            pool.scrambleDue = false;
            balancer.scramble(stressRandom, options.groups());
        }
    }

    public int workers() {
        return pool.active;
    }

    public KernelStatus status() {
        return status;
    }

    void checkHealth() {
        pool.checkHealth();
    }

    public void resume(double limit) {
        committer.reset();
        pool.resume(limit);
    }

    /** Waits for so long at most while the workers run. Returns whether they should pause. */
    public boolean rest(long nanos) {
        pool.rest(nanos);
        return pool.pauseRequested || pool.overrun() || loads.isUnbalanced();
    }

    ScheduledEvent gvt() {
        return pool.gvt.round().gvt;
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

    /** Forgets which events were blocked. Returns why {@code earliest} was, or null if it was not in this JVM. */
    public PhaseOutcome.@Nullable Halt halt(ScheduledEvent earliest) {
        PhaseOutcome.Halt halt = committer.halt;
        for (Worker worker : pool.workers) {
            BlockedEvent blocked = worker.aborts.blocked;
            worker.aborts.blocked = null;
            if (blocked != null
                    && blocked.event().sharesKey(earliest)
                    && committer.halt == null
                    && (halt == null || halt.path() == null)) {
                halt = new PhaseOutcome.Halt(blocked.path(), recurs(blocked));
            }
        }
        return halt;
    }

    /** Frees the object that an event was blocked for, if that may spare later events the same. */
    private boolean recurs(BlockedEvent blocked) {
        Tracked contested = blocked.contested();
        SlowPath path = blocked.path();
        if (path != null && pool.isWholeSimulation() && pool.deferrals.ranAlone(path, contested)) {
            return false;
        } else if (contested == null) {
            return path != null && path.kind().recurs();
        }
        // On a cluster every node has its own copy of a shared object.
        boolean mayChange = pool.isWholeSimulation() || contested.weft$owner() == pool.effectsDomain;
        return !mayChange || !SharedReadOnlyOwner.reconsider(contested, simulation);
    }

    /** Completes the account of a phase with what this JVM's commit effects have found. */
    public PhaseOutcome outcome(double nextTime, PhaseOutcome.@Nullable Halt halt) {
        return new PhaseOutcome(nextTime, halt, committer.path, committer.ending);
    }

    void shareReadMostly(OwnershipScan ownership) {
        for (Worker worker : pool.workers) {
            worker.readMostly.shareWith(ownership);
        }
    }

    /** Counts what has been committed, as the state cannot be settled. */
    void ranOutOfMemory() {
        simulation.heap.ranOutIn(pool.workers[0].executor.tracker().home());
        pool.requestPause();
        commitBarrier.countUnsettled();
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

    /** Wakes the coordinator, as GVT has passed effects that wait. Any thread may call this. */
    public void effectsAreDue() {
        pool.wakeCoordinator();
    }

    /** Runs the effects of the events before {@code gvt}. Returns whether one of them has settled the state. */
    public boolean commitBefore(ScheduledEvent gvt) {
        committer.runBefore(gvt);
        return committer.settled;
    }

    /** Drops the effects of undone events, and counts the others, after a pause. */
    public void dropEffects() {
        pool.effects.clear();
        committer.count(totals);
    }

    /** The events that this node has committed since the last pause. Any thread may ask, for an estimate. */
    public long uncounted() {
        return commitBarrier.uncounted();
    }

    /** Returns what this JVM's workers have done since the last call. */
    public WorkDone takeWorkDone() {
        return loads.take();
    }
}
