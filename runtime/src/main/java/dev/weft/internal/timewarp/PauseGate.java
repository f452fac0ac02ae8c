package dev.weft.internal.timewarp;

import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;

/**
 * Where the workers and their coordinator meet: in even phases to resume, and in odd ones to pause. Waiting works with a full heap,
 * since a worker may get here only after an event that runs alone has filled it.
 */
final class PauseGate {
    private static final long POLL_NANOS = 1_000_000;

    private final Phaser phaser;

    PauseGate(Phaser phaser) {
        this.phaser = phaser;
    }

    void arrive() {
        phaser.arrive();
    }

    /** Arrives, and waits for all the others. Returns false if the gate was closed. */
    boolean pass() {
        await(phaser.arrive());
        return !phaser.isTerminated();
    }

    /** Waits until all have arrived to resume, if they have not yet. */
    void awaitResume() {
        await(phaser.getPhase() & ~1);
    }

    /** Lets all through, now and later. */
    void close() {
        phaser.forceTermination();
    }

    private void await(int phase) {
        try {
            phaser.awaitAdvance(phase);
        } catch (OutOfMemoryError noRoomToQueue) {
            while (phase >= 0 && phaser.getPhase() == phase) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }
}
