package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.node.ClusterCounter;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.reclaim.DistributedCollector;
import dev.weft.internal.cluster.reclaim.HeapPressureMonitor;
import dev.weft.internal.cluster.speculation.DistributedGvt;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.Ending;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.run.DistributedEngine;
import dev.weft.internal.sequential.EventGrowthGuard;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.OneThreadReason;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.StatsFile;
import dev.weft.internal.timewarp.NodeKernel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Node 0's lead in one simulation. Like the kernel on one machine it alternates between phases in which the workers speculate,
 * and pauses in which the sequential engine runs whatever must run alone, whichever node's event that is.
 */
public final class ClusterCoordinator implements DistributedEngine {
    private static final AtomicInteger SIMULATIONS = new AtomicInteger();
    private static final AtomicReference<@Nullable Thread> RUNNING = new AtomicReference<>();

    /** A phase that commits fewer events than this has cost more than running them one at a time. */
    private static final int EVENTS_WORTH_A_PAUSE = 8;

    private static final int MAX_STRETCH = 4096;

    /** A stressed run reclaims this often. */
    private static final int PUBLICATIONS_PER_STRESS = 24;

    private final ClusterNode node;
    private final CommittedStateCache copies;
    private final DistributedCollector reclaim;
    private final NodeSimulation local;
    private final SimulationState simulation;
    private final GlobalPendingEventSet pendingEvents;
    private final GlobalPauseProtocol pauses;
    private final HeapPressureMonitor heapPressure = new HeapPressureMonitor();
    private final int fixedWorkers;
    private final SplittableRandom stressRandom;
    private @Nullable CoreShares shares;
    private int published;
    private boolean begun;

    /** Whether a run has begun, so that the processes may have to say anew that they are done. */
    private boolean forgotDone;

    private long stretch = 1;

    // Of the last phase.
    private boolean paused;
    private volatile boolean settled = true;
    private boolean crowded;
    private EventKey next = EventKey.MIN_KEY;
    private NodeKernel.@Nullable Halt halt;

    /** @param fixedWorkers the workers of each node, or 0 if the nodes of a host share its cores */
    public ClusterCoordinator(
            ClusterNode node,
            CommittedStateCache copies,
            DistributedCollector reclaim,
            Options options,
            Counters totals,
            int fixedWorkers) {
        this.node = node;
        this.copies = copies;
        this.reclaim = reclaim;
        this.fixedWorkers = fixedWorkers;
        stressRandom = new SplittableRandom(Objects.requireNonNullElse(options.stress(), 0L));
        local = new NodeSimulation(
                SIMULATIONS.incrementAndGet(), 0, options, totals, made -> new GlobalPendingEventSet(node, made));
        simulation = local.simulation;
        pendingEvents = (GlobalPendingEventSet) simulation.pendingEvents;
        pauses = new GlobalPauseProtocol(node, local, last -> settle(EventKey.of(last), true));
    }

    @Override
    public SimulationState simulation() {
        return simulation;
    }

    @Override
    public void added() {
        if (RUNNING.get() == null && heapPressure.isFull()) {
            place();
            publish(false);
            heapPressure.relieved();
        }
    }

    /** Gives each node a block of the processes that have none yet. A simulation inside another's event stays here. */
    @Override
    public void place() {
        int first = local.placed();
        int count = simulation.processes.size() - first;
        int nodes = RUNNING.get() == Thread.currentThread() ? 1 : node.size();
        for (int to = 0; to < nodes; to++) {
            // So many more of all ids so far fall to this node if they are dealt round.
            for (int left = dealt(first + count, to, nodes) - dealt(first, to, nodes); left > 0; left--) {
                local.place(to);
            }
        }
    }

    private static int dealt(int processes, int to, int nodes) {
        return (processes + nodes - 1 - to) / nodes;
    }

    private void publish(boolean running) {
        copies.turn.lock();
        try {
            List<ProcessControlBlock> processes = List.copyOf(simulation.processes.subList(published, local.placed()));
            boolean first = published == 0;
            published = local.placed();
            new StatePublisher(node, local, copies).publish(processes, pendingEvents.takeOutbound(), stateMessage -> {
                pendingEvents.returnCounts(stateMessage);
                if (running && !begun) {
                    begun = true;
                    stateMessage.add(StateMessageBuilder.ALL, StateRecord.BEGIN, out -> {});
                } else if (running && simulation.doneShare() == 0 && forgotDone) {
                    stateMessage.add(StateMessageBuilder.ALL, StateRecord.UNDONE, out -> {});
                }
                forgotDone &= !running;
            });
            boolean stressed =
                    local.options.stress() != null && running && stressRandom.nextInt(PUBLICATIONS_PER_STRESS) == 0;
            boolean thorough =
                    stressed || (first && local.number > 1 && (reclaim.filling || DistributedCollector.isFilling()));
            if (crowded || thorough || reclaim.isDue()) {
                crowded = false;
                reclaim.lead(thorough);
            }
        } finally {
            copies.turn.unlock();
        }
    }

    @Override
    public @Nullable Ending run(SequentialEngine sequential, double limit) {
        Thread outer = RUNNING.compareAndExchange(null, Thread.currentThread());
        if (outer != null && outer != Thread.currentThread()) {
            throw new IllegalStateException(
                    "a cluster runs one simulation at a time, and thread " + outer.getName() + " is running another");
        }
        try {
            if (simulation.processes.isEmpty() || (outer != null && published == 0)) {
                return null;
            }
            forgotDone = true;
            publish(true);
            return outer != null || NodeKernel.isBarred(simulation) ? null : alternate(sequential, limit);
        } finally {
            RUNNING.set(outer);
        }
    }

    private @Nullable Ending alternate(SequentialEngine sequential, double limit) {
        try {
            while (!simulation.diagnostics.threadsStarted()) {
                long before = simulation.committedEvents;
                speculate(Math.min(limit, simulation.observers.next()));
                stretch = simulation.committedEvents - before < EVENTS_WORTH_A_PAUSE && halt != null
                        ? Math.min(MAX_STRETCH, 2 * stretch)
                        : 1;
                Ending ending = pauses.kernel().done() ? Ending.DONE : runAlone(sequential, limit);
                if (ending != null) {
                    return ending;
                }
                publish(true);
            }
            return null;
        } finally {
            pauses.kernel().dismiss();
        }
    }

    /** Lets all workers run until there is a reason to pause, and returns with all state committed. */
    private void speculate(double limit) {
        NodeKernel kernel = pauses.kernel();
        CoreShares cores = shares();
        copies.turn.lock();
        try {
            paused = false;
            settled = false;
            node.tell(
                    -1,
                    Topic.RESUME,
                    out -> Arrays.stream(cores.workers)
                            .forEach(out.number(local.number).real(limit)::number));
            pauses.resume(limit, cores.workers[0]);
            pauses.router.time.start();
            while (!settled && !pauses.rest() && !wantsPause(cores)) {
                commitBefore(pauses.router.time.gvt);
            }
            if (!settled) {
                paused = true;
                EventKey gvt = pauses.pause();
                if (!commitBefore(gvt)) {
                    settle(gvt, false);
                }
            }
        } catch (RuntimeException | Error failure) {
            // What an effect throws comes out with the state settled. Anything else leaves the nodes at odds.
            if (!settled) {
                throw node.shutdown.fail(failure);
            }
            throw failure;
        } finally {
            kernel.dropEffects();
        }
    }

    private CoreShares shares() {
        if (shares == null) {
            int[] processes = new int[node.size()];
            simulation.processes.forEach(process -> processes[local.nodeOf(process.id)]++);
            shares = new CoreShares(node.handshakes, processes, fixedWorkers);
        }
        return shares;
    }

    private boolean commitBefore(EventKey gvt) {
        return pauses.kernel().commitBefore(gvt.mark(simulation.processes.get(0), 0));
    }

    private boolean wantsPause(CoreShares cores) {
        boolean shifts = cores.review(pauses.router.time.usefulNanos, System.nanoTime());
        local.count(ClusterCounter.CORE_SHIFTS, shifts ? 1 : 0);
        return shifts || isEnding() || reclaim.isDue();
    }

    private boolean isEnding() {
        return Thread.currentThread().isInterrupted() || simulation.shuttingDown;
    }

    private void settle(EventKey key, boolean inclusive) {
        if (!paused) {
            paused = true;
            pauses.pause();
        }
        node.tell(-1, Topic.SETTLE, out -> key.write(out).flag(inclusive));
        next = pauses.settle(key, inclusive);
        halt = pauses.kernel().halt(next.mark(simulation.processes.get(0), 0));
        node.gather(Topic.TOTALS, (in, from) -> {
            NodeTotals totals = NodeTotals.read(local, in);
            halt = totals.halt() != null ? totals.halt() : halt;
            crowded |= totals.crowded();
            reclaim.filling |= totals.filling();
        });
        pendingEvents.know(pauses.heads);
        local.count(ClusterCounter.PAUSES, 1);
        settled = true;
        // An effect goes on with the settled state, and may hand work to other threads.
        copies.turn.unlock();
    }

    private @Nullable Ending runAlone(SequentialEngine sequential, double limit) {
        SlowPath path = halt != null && halt.path() != null
                ? halt.path()
                : pauses.kernel().effectPath();
        if (path != null) {
            simulation.diagnostics.ranAlone(path);
            local.totals.exclusiveEvents++;
        }
        if (halt == null && next.time() < Math.min(limit, simulation.observers.next()) && !isEnding()) {
            EventGrowthGuard.check(simulation);
            return null;
        }
        // A pause for an observer alone makes the observation, and runs no event.
        simulation.diagnostics.oneThread.stretchStarts(OneThreadReason.RAN_ALONE, simulation.committedEvents);
        try {
            return sequential.run(limit, stretch);
        } finally {
            simulation.diagnostics.oneThread.stretchEnds(simulation.committedEvents);
        }
    }

    @Override
    public ProgressSnapshot read() {
        DistributedGvt time = pauses.router.time;
        if (settled) {
            return new ProgressSnapshot(simulation.now, simulation.committedEvents, local.totals.undoneEvents, 0, 0, 0);
        }
        long committed = simulation.committedEvents
                + pauses.kernel().uncounted()
                + Arrays.stream(time.committed).sum();
        double now = Double.isFinite(time.gvt.time()) ? time.gvt.time() : simulation.now;
        return new ProgressSnapshot(now, committed, local.totals.undoneEvents, 0, 0, 0);
    }

    @Override
    public int workers() {
        return shares == null ? 0 : Arrays.stream(shares.workers).sum();
    }

    @Override
    public void writeTo(StatsFile file) {
        file.put("nodes", node.size());
        if (shares != null) {
            file.put("workersByNode", shares.workers);
        }
        for (ClusterCounter figure : ClusterCounter.values()) {
            long total = local.figure(figure);
            file.put(figure.key, figure.isTime() ? (Number) (total / 1e9 / node.size()) : (Number) total);
        }
    }
}
