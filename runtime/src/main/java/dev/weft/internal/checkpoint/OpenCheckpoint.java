package dev.weft.internal.checkpoint;

import dev.weft.internal.event.CheckpointState;
import dev.weft.internal.state.ArrayTracker;
import org.jspecify.annotations.Nullable;

/**
 * One process's open checkpoint, and the measures behind its plan. A process that saves little has none of this. Guarded
 * by the process's lock.
 */
final class OpenCheckpoint implements CheckpointState {
    /** The weight that the past keeps at each review. */
    private static final float MEMORY = 0.6f;

    CheckpointPlan plan;

    /** The execution after which the checkpoint can be shared, or 0. */
    long openAt;

    long stamp;
    long pageSerial;

    /** No event of another process has reached this one later, by a message or a rendezvous. */
    double contactAt;

    int length;
    boolean full;

    /** The arrays that were copied whole for this checkpoint. */
    final @Nullable Object[] covered = new Object[ArrayTracker.KEPT_COVERED];

    /** Whether the next checkpoint is a full one, to learn what that costs. */
    boolean probeFull;

    int untilReview;
    int reviews;
    float eventNanos;
    float fullNanos = Float.POSITIVE_INFINITY;

    // Decaying sums.
    private float firstWork;
    private float firsts;
    private float laterWork;
    private float laters;
    private float residualWork;
    private float residuals;
    private float closings;
    private float rollbacks;
    private float events;

    OpenCheckpoint(CheckpointPlan plan, double contactAt) {
        this.contactAt = contactAt;
        this.plan = plan;
    }

    @Override
    public void visited(double time) {
        contactAt = Math.max(contactAt, time);
        closedEarly();
        openAt = 0;
    }

    @Override
    public void rolledBack() {
        openAt = 0;
        rollbacks++;
    }

    /** Counts a checkpoint that ended for another reason than its interval. */
    void closedEarly() {
        closings++;
    }

    /** Counts what the barriers of an event saved. */
    void count(long work) {
        events++;
        if (full) {
            residualWork += work;
            residuals++;
        } else if (length == 1) {
            firstWork += work;
            firsts++;
        } else {
            laterWork += work;
            laters++;
        }
    }

    /** A measure that has faded away counts as 0, which makes the plan that yields it worth another try. */
    CostModel review() {
        CostModel model = new CostModel(
                eventNanos,
                mean(firstWork, firsts),
                mean(laterWork, laters),
                fullNanos,
                mean(residualWork, residuals),
                (rollbacks + 0.05) / events,
                closings / events);
        firstWork *= MEMORY;
        firsts *= MEMORY;
        laterWork *= MEMORY;
        laters *= MEMORY;
        residualWork *= MEMORY;
        residuals *= MEMORY;
        // Rollbacks are rare, so their rate needs a longer memory.
        rollbacks *= 0.85f;
        closings *= 0.85f;
        events *= 0.85f;
        return model;
    }

    private static double mean(float sum, float count) {
        return count < 1e-4f ? 0 : sum / count;
    }
}
