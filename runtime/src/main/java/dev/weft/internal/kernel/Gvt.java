package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Global virtual time, found in rounds that stop no worker (after Fujimoto and Hybinette, 1997). A worker that sees a new
 * round takes in its mail, posts what it holds, and reports the earliest of its work and of all it sent since its last
 * report. So a message is either counted by its sender, or was posted before the round began and is counted by its
 * receiver. The last to report opens the next round.
 */
final class Gvt {
    /** Keys before and after every event. */
    final Occurrence dawn;

    final Occurrence dusk;

    private int workers;
    private final EffectQueue effects;
    private final @Nullable Peers peers;
    private volatile Round round;

    /** In a cluster, what all nodes have agreed on. The workers' rounds only find this node's part of it. */
    private volatile Round agreed;

    /** A round, with what the one before it found. */
    static final class Round {
        /** No event before this will be executed or undone. */
        final Occurrence gvt;

        /** History before this can go: it is GVT, or an earlier event whose effects may still end the run there. */
        final Occurrence horizon;

        private final AtomicReference<Occurrence> earliest;
        private final AtomicInteger missing;

        private Round(Occurrence gvt, Occurrence horizon, Occurrence dusk, int workers) {
            this.gvt = gvt;
            this.horizon = horizon;
            this.earliest = new AtomicReference<>(dusk);
            this.missing = new AtomicInteger(workers);
        }
    }

    Gvt(int workers, ProcessDomain anyProcess, EffectQueue effects, @Nullable Peers peers) {
        this.peers = peers;
        this.workers = workers;
        this.effects = effects;
        dawn = new Occurrence(Double.NEGATIVE_INFINITY, 0, 0, 0, anyProcess, () -> {});
        dusk = new Occurrence(Double.POSITIVE_INFINITY, 0, 0, 0, anyProcess, () -> {});
        round = new Round(dawn, dawn, dusk, workers);
        agreed = round;
    }

    /** Forgets all reports. The workers must be paused. */
    void restart(int active) {
        workers = active;
        round = new Round(dawn, dawn, dusk, workers);
        agreed = round;
    }

    void agree(Occurrence gvt, Occurrence horizon) {
        agreed = new Round(gvt, horizon, dusk, 0);
    }

    /** Returns {@code gvt}, or an earlier event whose effects wait. */
    Occurrence horizon(Occurrence gvt) {
        Effects waiting = effects.firstBefore(gvt);
        return waiting == null ? gvt : waiting.event;
    }

    Round round() {
        return round;
    }

    /** Makes a worker's one report for a round. Returns true if it was the last. */
    @OutOfLine
    boolean report(Round open, Occurrence earliest) {
        Occurrence known = Objects.requireNonNull(open.earliest.get());
        while (earliest.before(known) && !open.earliest.compareAndSet(known, earliest)) {
            known = Objects.requireNonNull(open.earliest.get());
        }
        if (open.missing.decrementAndGet() > 0) {
            return false;
        }
        Occurrence gvt = Objects.requireNonNull(open.earliest.get());
        if (peers == null) {
            round = new Round(gvt, horizon(gvt), dusk, workers);
        } else {
            peers.roundClosed(gvt);
            Round latest = agreed;
            round = new Round(latest.gvt, latest.horizon, dusk, workers);
        }
        return true;
    }
}
