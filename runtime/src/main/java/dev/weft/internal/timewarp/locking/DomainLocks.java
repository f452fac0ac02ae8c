package dev.weft.internal.timewarp.locking;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The domain locks that one worker holds for one event. A worker that must wait gives up if the holder is waiting too and
 * has the earlier event, which breaks every cycle; and it challenges a later holder, which gives up at its next poll. So
 * the earliest event in the run never gives up, unless the holder is blocked on a monitor. A speculative event takes none
 * of the model's, but JDK code such as {@code Properties.forEach} calls the model back while it holds its own.
 */
@Isolated
public final class DomainLocks {
    private static final int SPINS_BEFORE_YIELD = 256;
    private static final int YIELDS_BEFORE_PARK = 512;
    private static final int PARKS_FOR_WINNER = 4;
    private static final long PARK_NANOS = 50_000;

    private final DomainLocks[] all;
    private final Host host;
    private final Counters counters;
    private final List<LockDomain> held = new ArrayList<>();
    private final Yielder yielder = new Yielder();

    /** The event on whose behalf this worker waits for a lock. */
    private volatile @Nullable ScheduledEvent waitingAs;

    /** The earliest event known to wait for one of this worker's locks. */
    private volatile @Nullable ScheduledEvent challenger;

    /** The worker that this one gave way to, and that should get through before it tries again. */
    private @Nullable DomainLocks winner;

    /** Whether the last wait was given up because the holder was blocked on a monitor. */
    public boolean metMonitor;

    public final LockBias bias;

    /** False while the workers are paused, when the coordinator has all domains to itself. */
    private boolean speculating;

    /** The worker, as its locks and those of its rivals see it. */
    public interface Host {
        /**
         * Keeps the worker's duties during a long event or wait, and says whether to abandon it.
         *
         * @param impatient whether to abandon it for any earlier work, which may be what shows it to be doomed
         */
        boolean shouldGiveWay(ScheduledEvent running, boolean impatient);

        /** Called from any thread. */
        void wake();

        /** Called from any thread. */
        boolean blockedOnMonitor();

        void waitedForLock(long startNanos);
    }

    /** Takes the locks of all workers by index, which the caller fills in before any is used. */
    public DomainLocks(int worker, DomainLocks[] all, Host host, Counters counters) {
        this.all = all;
        this.host = host;
        this.counters = counters;
        bias = new LockBias(worker);
    }

    public void phaseStarts() {
        bias.phaseStarts();
        speculating = true;
    }

    public void phaseEnds() {
        assert held.isEmpty() && waitingAs == null : "a worker pauses with the locks of an event";
        speculating = false;
    }

    /** Takes a lock until {@link #releaseAll}. Returns false if the caller must release its locks and try later. */
    @OutOfLine
    public boolean take(LockDomain domain, ScheduledEvent as) {
        LockDomain guard = domain.guard;
        if (!speculating || bias.holds(guard)) {
            return true;
        } else if (!bias.tryLock(guard) && !await(guard, as)) {
            return false;
        } else if (guard.unbiased) {
            held.add(guard);
        }
        return true;
    }

    /** Makes sure that a lock which this worker holds is released with the others, as another worker is about to need it. */
    public void unbias(LockDomain guard) {
        if (!guard.unbiased) {
            guard.unbiased = true;
            held.add(guard);
        }
    }

    /** Waits for a lock and takes it. The caller releases it. */
    @OutOfLine
    public boolean await(LockDomain domain, ScheduledEvent as) {
        counters.increment(Counter.LOCK_WAITS);
        long startNanos = System.nanoTime();
        waitingAs = as;
        try {
            requestRevocation(domain);
            for (int attempt = 0; ; attempt = Math.min(attempt + 1, Integer.MAX_VALUE - 1)) {
                int holder = bias.holderOf(domain);
                if (holder < 0) {
                    if (bias.tryLock(domain)) {
                        return true;
                    }
                } else if (!keepWaiting(all[holder], as, attempt)) {
                    return false;
                }
            }
        } finally {
            waitingAs = null;
            host.waitedForLock(startNanos);
        }
    }

    /** Whoever takes the lock after the mark is set sees it, and whoever took it before is asked. */
    private void requestRevocation(LockDomain guard) {
        if (!guard.unbiased) {
            guard.unbiased = true;
            int holder = bias.holderOf(guard);
            if (holder >= 0) {
                all[holder].bias.request(guard);
                all[holder].host.wake();
            }
        }
    }

    private boolean keepWaiting(DomainLocks holder, ScheduledEvent as, int attempt) {
        ScheduledEvent theirs = holder.waitingAs;
        if (theirs != null && !as.before(theirs)) {
            winner = holder;
            return false;
        } else if (attempt < SPINS_BEFORE_YIELD) {
            Thread.onSpinWait();
            return true;
        }
        holder.challenger = ScheduledEvent.earlier(holder.challenger, as);
        metMonitor = attempt > SPINS_BEFORE_YIELD + YIELDS_BEFORE_PARK && holder.host.blockedOnMonitor();
        if (metMonitor || host.shouldGiveWay(as, true)) {
            return false;
        } else if (attempt >= SPINS_BEFORE_YIELD + YIELDS_BEFORE_PARK || !yielder.tryYield()) {
            LockSupport.parkNanos(PARK_NANOS);
        }
        return true;
    }

    /** Whether an event before {@code running} has waited for one of this worker's locks since the last call. */
    @SuppressWarnings("ReferenceEquality")
    public boolean challenged(ScheduledEvent running) {
        ScheduledEvent rival = challenger;
        if (rival == null) {
            return false;
        }
        challenger = null;
        if (!rival.before(running)) {
            return false;
        }
        // Otherwise this worker would have the lock again before its rival had looked.
        for (DomainLocks other : all) {
            winner = other.waitingAs == rival ? other : winner;
        }
        return true;
    }

    public void releaseAll() {
        if (!held.isEmpty()) {
            releaseHeld();
        }
    }

    @OutOfLine
    private void releaseHeld() {
        for (int i = 0; i < held.size(); i++) {
            held.get(i).unlock();
        }
        held.clear();
    }

    /** After giving up and releasing, leaves the winner time to take the lock. */
    @OutOfLine
    public void standBack() {
        for (int i = 0; winner != null && winner.waitingAs != null && i < YIELDS_BEFORE_PARK + PARKS_FOR_WINNER; i++) {
            bias.revokeRequested();
            if (i >= YIELDS_BEFORE_PARK || !yielder.tryYield()) {
                LockSupport.parkNanos(PARK_NANOS);
            }
        }
        winner = null;
    }
}
