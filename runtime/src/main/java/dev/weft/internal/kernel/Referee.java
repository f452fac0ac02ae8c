package dev.weft.internal.kernel;

import dev.weft.hooks.Tracked;
import dev.weft.internal.approximate.Rebuild;
import dev.weft.internal.event.Domain;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Transit;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.report.SlowPath;
import dev.weft.internal.saving.Checkpointing;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.Arbiter;
import java.io.PrintStream;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides the fate of one worker's running event when it leaves the fast path: rendezvous, abort, or running alone. */
@Isolated
final class Referee implements Arbiter {
    private static final int MAX_FRAMES = 4000;
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8;

    private final Abort abort = new Abort();
    private final Worker worker;
    private final boolean grouping;
    private final EventExecutor executor;

    /** Whether the running event has been attended to or aborted, so that {@link #release} must be called. */
    boolean involved;

    private boolean aborted;
    private int attendances;

    /** How long an event may hold up earlier work: twice as long as any that finished. */
    private int patience = 1;

    Referee(Worker worker, EventExecutor executor, boolean grouping) {
        this.grouping = grouping;
        this.worker = worker;
        this.executor = executor;
    }

    /** Ends the running event. Returns false if it was aborted. */
    @OutOfLine
    boolean release() {
        boolean finished = !aborted;
        if (finished) {
            patience = Math.max(patience, 2 * attendances);
        }
        involved = false;
        aborted = false;
        attendances = 0;
        return finished;
    }

    @Override
    @OutOfLine
    public void join(Domain domain, Tracked object) {
        if (domain == worker.crew.effectsDomain) {
            runAlone("uses an object that onCommit effects use", object);
        }
        // After another rendezvous the event may have come to the object through what others own.
        boolean first = !executor.isInvolved();
        meet(domain, object);
        if (domain instanceof ProcessDomain owner) {
            worker.luggage.met(executor.action(), object);
            if (first
                    && executor.envoy == null
                    && object.weft$owner() == owner
                    && worker.migration.met(object, owner, executor.process().id)) {
                executor.tracker().transfer(object, executor.process());
            }
        }
        if (executor.envoy == null && worker.readMostly.met(object, executor.process().id)) {
            worker.crew.requestPause();
        }
    }

    /**
     * The rendezvous of Event and Cross-State synchronisation (Pellegrini and Quaglia, 2014): takes the domain, rolls it
     * back if it is ahead, and makes the running execution part of its history.
     */
    @OutOfLine
    void meet(Domain domain, @Nullable Tracked object) {
        Occurrence event = executor.event();
        if (aborted || event.annihilated || !takeAndRewind(domain, event, object)) {
            if (worker.locks.metMonitor) {
                worker.locks.metMonitor = false;
                runAlone("holds a monitor that an event of another process waits for", null);
            }
            throw abort();
        }
        executor.join(domain);
        if (domain instanceof ProcessDomain guest) {
            count(event.target, guest);
            if (guest.phase != null) {
                Rebuild.ifLost(guest, event.time);
            }
        } else if (!(domain instanceof Abroad)) {
            worker.counters.handOvers++;
        }
    }

    private boolean takeAndRewind(Domain domain, Occurrence event, @Nullable Tracked object) {
        Probe probe = worker.probe;
        if (probe != null) {
            probe.conflicts.meetingStarts();
        }
        try {
            if (!worker.locks.take(domain, event)) {
                return false;
            } else if (domain instanceof Transit transit && event.time < transit.latestTime) {
                transit.contended = true;
            }
            return worker.rollback.rewind(domain, event);
        } catch (RuntimeException | Error failure) {
            // The histories may be half changed, and the model could catch this.
            worker.crew.fail(failure);
            throw abort();
        } finally {
            if (probe != null) {
                probe.conflicts.meetingEnds(event, domain, object);
            }
        }
    }

    @OutOfLine
    private void count(ProcessDomain host, ProcessDomain guest) {
        worker.counters.rendezvous++;
        worker.counters.lockHandOvers += guest.worker == worker.index ? 0 : 1;
        if (guest.checkpointing instanceof Checkpointing state) {
            state.close();
        }
        if (grouping && worker.meetings.met(host, guest)) {
            worker.counters.migrations++;
        }
    }

    @Override
    public void runAlone(String cause, @Nullable Tracked contested) {
        block(aborted ? null : SlowPath.here(cause), contested);
    }

    /** Aborts the event, which then waits until it can run alone. */
    void block(@Nullable SlowPath path, @Nullable Tracked contested) {
        if (!aborted) {
            worker.blocked = new Blocked(executor.event(), path, contested);
            if (worker.probe != null && path != null && contested != null) {
                worker.probe.blocked(path, contested);
            }
        }
        throw abort();
    }

    @Override
    public void output(String cause) {
        runAlone(cause, null);
    }

    /** Takes what came out of an event. If the exception is real, it is thrown again when the event runs alone. */
    void threw(Throwable thrown) {
        if (!aborted) {
            if (thrown instanceof OutOfMemoryError) {
                worker.throttle.shortOfMemory();
            }
            worker.blocked = new Blocked(executor.event(), null, null);
            aborted = true;
            involved = true;
        }
    }

    @Override
    @OutOfLine
    public void attend() {
        involved = true;
        Occurrence event = executor.event();
        if (isDoomed(event) || worker.shouldGiveWay(event, ++attendances > patience)) {
            throw abort();
        } else if (executor.tracker().retainedBytes() > MAX_BYTES) {
            runAlone("writes or allocates more than can be kept for a rollback", null);
        } else if (Integer.bitCount(attendances) == 1 && isDeep()) {
            runAlone("recurses very deeply", null);
        }
    }

    private boolean isDoomed(Occurrence event) {
        return aborted || event.annihilated || (executor.envoy != null && executor.envoy.misled());
    }

    /** Keeps the worker's duties until another node has answered, and gives way to any earlier work. */
    @OutOfLine
    void await(BooleanSupplier answered) {
        Occurrence event = executor.event();
        long startNanos = System.nanoTime();
        try {
            for (worker.idler.reset(); !isDoomed(event); worker.idler.idle()) {
                worker.waiting = true;
                boolean givesWay = worker.shouldGiveWay(event, true);
                if (answered.getAsBoolean()) {
                    return;
                } else if (givesWay) {
                    break;
                }
            }
            throw abort();
        } finally {
            worker.waiting = false;
            worker.idleNanos += System.nanoTime() - startNanos;
        }
    }

    boolean isAborted() {
        return aborted;
    }

    private static boolean isDeep() {
        return StackWalker.getInstance()
                .walk(frames -> frames.skip(MAX_FRAMES).findAny().isPresent());
    }

    Abort abort() {
        aborted = true;
        involved = true;
        executor.tracker().exhaust();
        return abort;
    }

    @Override
    public PrintStream console(PrintStream stream) {
        HeldConsole held = worker.crew.held(stream);
        if (held == null) {
            runAlone("prints on a stream that is not the console", null);
        }
        return Objects.requireNonNull(held);
    }
}
