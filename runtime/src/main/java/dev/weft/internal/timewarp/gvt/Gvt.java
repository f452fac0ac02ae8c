package dev.weft.internal.timewarp.gvt;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.timewarp.commit.EffectQueue;
import dev.weft.internal.timewarp.spi.GvtAgreement;
import dev.weft.internal.timewarp.spi.GvtEstimate;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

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

    /** Changed only while the workers are paused. */
    private int workers;

    private final GvtAgreement agreement;

    /** Replaced by the last worker to report, and by the coordinator in a pause. */
    private volatile Round round;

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

    public Gvt(int workers, ProcessControlBlock anyProcess, GvtAgreement agreement) {
        this.workers = workers;
        this.agreement = agreement;
        minKey = new ScheduledEvent(Double.NEGATIVE_INFINITY, 0, 0, 0, anyProcess, () -> {});
        maxKey = new ScheduledEvent(Double.POSITIVE_INFINITY, 0, 0, 0, anyProcess, () -> {});
        round = new Round(minKey, minKey, maxKey, workers);
    }

    /** Forgets all reports. The workers must be paused. */
    public void restart(int active) {
        workers = active;
        round = new Round(minKey, minKey, maxKey, workers);
    }

    /** Returns the agreement of a JVM that has all the workers, and these effects waiting. */
    public static GvtAgreement alone(EffectQueue effects) {
        return gvt -> new GvtEstimate(gvt, effects.horizon(gvt));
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
        int missing = open.missing.decrementAndGet();
        assert missing >= 0 : "a worker reported twice in one round";
        if (missing > 0) {
            return false;
        }
        GvtEstimate found = agreement.agree(Objects.requireNonNull(open.earliest.get()));
        assert found.gvt().time >= open.gvt.time : "GVT went back";
        round = new Round(found.gvt(), found.horizon(), maxKey, workers);
        return true;
    }
}
