package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.reclaim.DistributedCollector;
import dev.weft.internal.cluster.speculation.DistributedGvt;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.HeapWatch;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.timewarp.spi.KernelStatus;
import dev.weft.internal.timewarp.spi.PhaseOutcome;
import dev.weft.internal.timewarp.spi.WorkDone;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The workers of all nodes, as node 0 moves them. Each other node has a {@link Follower} that makes the same moves. The
 * coordinator owns it.
 */
public final class ClusterWorkerGroup implements WorkerGroup {
    private static final AtomicReference<@Nullable Thread> RUNNING = new AtomicReference<>();

    /** A phase that commits fewer events than this has cost more than running them one at a time. */
    private static final int EVENTS_WORTH_A_PAUSE = 8;

    private final ClusterNode node;
    private final NodeSimulation local;
    private final SimulationState simulation;
    private final GlobalPendingEventSet pendingEvents;
    private final StateDistributor state;
    private final DistributedCollector reclaim;
    private final GlobalPauseProtocol pauses;
    private final int fixedWorkers;
    private final ClusterLoadMeter loads;

    /** The thread of the run that this one is nested in, or null. */
    private @Nullable Thread outer;

    /** Whether node 0 has run nothing since it published its state. */
    private boolean published;

    /** Made when it is first needed, by when every process has its node. */
    private volatile @Nullable CoreShares shares;

    private volatile boolean speculated;

    // Of the last phase.
    private boolean paused;
    private volatile boolean settled = true;
    private EventKey next = EventKey.MIN_KEY;
    private PhaseOutcome.@Nullable Halt halt;

    /** The heap in use on the other nodes, garbage included. */
    private long remoteBytes;

    /** @param fixedWorkers the workers of each node, or 0 if the nodes of a host share its cores */
    ClusterWorkerGroup(
            ClusterNode node,
            NodeSimulation local,
            StateDistributor state,
            DistributedCollector reclaim,
            int fixedWorkers) {
        this.node = node;
        this.local = local;
        this.state = state;
        this.reclaim = reclaim;
        simulation = local.simulation;
        pendingEvents = (GlobalPendingEventSet) simulation.pendingEvents;
        pauses = new GlobalPauseProtocol(node, local, ClusterMode.heap(), last -> settle(EventKey.of(last), true));
        this.fixedWorkers = fixedWorkers;
        loads = new ClusterLoadMeter(pauses.router.time.usefulNanos, System.nanoTime());
    }

    private CoreShares shares() {
        CoreShares made = shares;
        if (made == null) {
            int[] processes = new int[node.size()];
            simulation.processes.forEach(process -> processes[local.nodeOf(process.id)]++);
            made = new CoreShares(node.handshakes, processes, fixedWorkers, System.nanoTime());
            shares = made;
        }
        return made;
    }

    /** The thread that runs a simulation on the cluster, or null. */
    static @Nullable Thread running() {
        return RUNNING.get();
    }

    /** Each node's workers, or null if they have never run. */
    int @Nullable [] workersByNode() {
        return speculated ? shares().workers : null;
    }

    @Override
    public boolean runStarts() {
        Thread before = RUNNING.compareAndExchange(null, Thread.currentThread());
        if (before != null && before != Thread.currentThread()) {
            throw new IllegalStateException(
                    "a cluster runs one simulation at a time, and thread " + before.getName() + " is running another");
        }
        outer = before;
        boolean started = false;
        try {
            // The other nodes know nothing of a late process, so from then on node 0 keeps all that it has.
            if ((before == null || state.hasPublished()) && !simulation.hasLateProcesses()) {
                state.publishForRun();
            }
            published = true;
            started = true;
            return before == null;
        } finally {
            if (!started) {
                RUNNING.set(before);
            }
        }
    }

    @Override
    public void runEnds() {
        try {
            pauses.kernel().dismiss();
        } finally {
            RUNNING.set(outer);
        }
    }

    @Override
    public void prepare() {
        if (!published && !simulation.hasLateProcesses()) {
            state.publishForPhase();
        }
        published = false;
    }

    @Override
    public void resume(double limit) {
        state.turn().lock();
        speculated = true;
        paused = false;
        settled = false;
        node.tell(
                -1,
                Topic.RESUME,
                out -> Arrays.stream(shares().workers)
                        .forEach(out.number(local.number).real(limit)::number));
        pauses.resume(limit, shares().workers[0]);
        pauses.router.time.start();
    }

    @Override
    public boolean rest() {
        if (pauses.rest()) {
            return true;
        }
        boolean shifts = shares().review(pauses.router.time.usefulNanos, System.nanoTime());
        local.count(Counter.CORE_SHIFTS, shifts ? 1 : 0);
        return shifts || reclaim.isDue();
    }

    @Override
    public ScheduledEvent gvt() {
        return at(settled ? next : pauses.router.time.gvt);
    }

    private ScheduledEvent at(EventKey key) {
        return key.mark(simulation.processes.get(0), 0);
    }

    @Override
    public boolean commitBefore(ScheduledEvent gvt) {
        return pauses.kernel().commitBefore(gvt);
    }

    @Override
    public ScheduledEvent pause() {
        paused = true;
        next = pauses.pause();
        return at(next);
    }

    @Override
    public void settle(ScheduledEvent gvt) {
        settle(next, false);
    }

    private void settle(EventKey key, boolean inclusive) {
        if (!paused) {
            pause();
        }
        node.tell(-1, Topic.SETTLE, out -> key.write(out).flag(inclusive));
        next = pauses.settle(key, inclusive);
        halt = pauses.kernel().halt(at(next));
        remoteBytes = 0;
        node.gather(Topic.TOTALS, (in, from) -> {
            NodeTotals totals = NodeTotals.read(local, in);
            halt = totals.halt() != null ? totals.halt() : halt;
            remoteBytes += totals.heapBytes();
            state.crowded |= totals.crowded();
            reclaim.filling |= totals.filling();
        });
        pendingEvents.know(pauses.heads);
        local.count(Counter.PAUSES, 1);
        settled = true;
        // An effect goes on with the settled state, and may hand work to other threads.
        state.turn().unlock();
    }

    @Override
    public void phaseEnds(@Nullable Throwable failure) {
        // What an effect throws comes out with the state settled. Anything else leaves the nodes at odds.
        if (!settled) {
            throw node.shutdown.fail(failure != null ? failure : new IllegalStateException("a phase has not settled"));
        }
        pauses.kernel().dropEffects();
    }

    @Override
    public PhaseOutcome outcome() {
        return pauses.kernel().outcome(next.time(), halt);
    }

    @Override
    public boolean isTooShort(long nanos, long events) {
        return events < EVENTS_WORTH_A_PAUSE;
    }

    /** Node 0 fetches each event and object when it first needs it, so in time it has all that the model uses. */
    @Override
    public boolean gather() {
        published = false;
        return remoteBytes + JvmMetrics.heapInUse() < Runtime.getRuntime().maxMemory() / 2;
    }

    @Override
    public void ranOutOfMemory() {
        HeapWatch.release();
    }

    @Override
    public WorkDone takeWorkDone() {
        return loads.take(read(), System.nanoTime());
    }

    @Override
    public int cores() {
        return Arrays.stream(shares().workers).sum();
    }

    @Override
    public int adjustableWorkers() {
        return 1;
    }

    @Override
    public void useWorkers(int count) {
        throw new UnsupportedOperationException("the nodes divide the cores themselves");
    }

    @Override
    public boolean isDistributed() {
        return true;
    }

    @Override
    public int workersThatRan() {
        return speculated ? cores() : 0;
    }

    @Override
    public ProgressSnapshot read() {
        DistributedGvt time = pauses.router.time;
        if (settled) {
            return new ProgressSnapshot(
                    simulation.now, simulation.committedEvents, local.totals.get(Counter.UNDONE_EVENTS), 0, 0, 0);
        }
        long committed = simulation.committedEvents
                + pauses.kernel().uncounted()
                + Arrays.stream(time.committed).sum();
        double now = Double.isFinite(time.gvt.time()) ? time.gvt.time() : simulation.now;
        return new ProgressSnapshot(now, committed, local.totals.get(Counter.UNDONE_EVENTS), 0, 0, 0);
    }

    @Override
    public KernelStatus status() {
        return pauses.kernel().status();
    }
}
