package dev.weft.internal.timewarp.gvt;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.timewarp.commit.EffectQueue;
import dev.weft.internal.timewarp.spi.RemoteNodes;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Global virtual time, found in rounds that stop no worker (after Fujimoto and Hybinette, 1997). A worker that sees a new
 * round takes in its messages, posts what it holds, and reports the earliest of its work and of all it sent since its last
 * report. So a message is either counted by its sender, or was posted before the round began and is counted by its
 * receiver. The last to report opens the next round.
 */
public final class Gvt {
    /** Keys before and after every event. */
    public final ScheduledEvent minKey;

    public final ScheduledEvent maxKey;

    private int workers;
    private final EffectQueue effects;
    private final @Nullable RemoteNodes remoteNodes;
    private volatile Round round;

    /** In a cluster, what all nodes have agreed on. The workers' rounds only find this node's part of it. */
    private volatile Round agreed;

    /** A round, with what the one before it found. */
    public static final class Round {
        /** No event before this will be executed or undone. */
        public final ScheduledEvent gvt;

        /** History before this can go: it is GVT, or an earlier event whose effects may still end the run there. */
        public final ScheduledEvent horizon;

        private final AtomicReference<ScheduledEvent> earliest;
        private final AtomicInteger missing;

        private Round(ScheduledEvent gvt, ScheduledEvent horizon, ScheduledEvent maxKey, int workers) {
            this.gvt = gvt;
            this.horizon = horizon;
            this.earliest = new AtomicReference<>(maxKey);
            this.missing = new AtomicInteger(workers);
        }
    }

    public Gvt(int workers, ProcessControlBlock anyProcess, EffectQueue effects, @Nullable RemoteNodes remoteNodes) {
        this.remoteNodes = remoteNodes;
        this.workers = workers;
        this.effects = effects;
        minKey = new ScheduledEvent(Double.NEGATIVE_INFINITY, 0, 0, 0, anyProcess, () -> {});
        maxKey = new ScheduledEvent(Double.POSITIVE_INFINITY, 0, 0, 0, anyProcess, () -> {});
        round = new Round(minKey, minKey, maxKey, workers);
        agreed = round;
    }

    /** Forgets all reports. The workers must be paused. */
    public void restart(int active) {
        workers = active;
        round = new Round(minKey, minKey, maxKey, workers);
        agreed = round;
    }

    public void agree(ScheduledEvent gvt, ScheduledEvent horizon) {
        agreed = new Round(gvt, horizon, maxKey, 0);
    }

    /** Returns {@code gvt}, or an earlier event whose effects wait. */
    public ScheduledEvent horizon(ScheduledEvent gvt) {
        Effects waiting = effects.firstBefore(gvt);
        return waiting == null ? gvt : waiting.event;
    }

    public Round round() {
        return round;
    }

    /** Makes a worker's one report for a round. Returns true if it was the last. */
    @OutOfLine
    public boolean report(Round open, ScheduledEvent earliest) {
        ScheduledEvent known = Objects.requireNonNull(open.earliest.get());
        while (earliest.before(known) && !open.earliest.compareAndSet(known, earliest)) {
            known = Objects.requireNonNull(open.earliest.get());
        }
        if (open.missing.decrementAndGet() > 0) {
            return false;
        }
        ScheduledEvent gvt = Objects.requireNonNull(open.earliest.get());
        if (remoteNodes == null) {
            round = new Round(gvt, horizon(gvt), maxKey, workers);
        } else {
            remoteNodes.roundClosed(gvt);
            Round latest = agreed;
            round = new Round(latest.gvt, latest.horizon, maxKey, workers);
        }
        return true;
    }
}
