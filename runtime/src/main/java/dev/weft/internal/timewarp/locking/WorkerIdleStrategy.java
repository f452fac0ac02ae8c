package dev.weft.internal.timewarp.locking;

import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/** Spins, yields, and then parks for ever longer. It goes straight on to parking when its {@link Yielder} declines. */
public final class WorkerIdleStrategy implements IdleStrategy {
    private final Yielder yielder;
    private final int spins;
    private final int yields;
    private final IdleStrategy parking;
    private int turns;

    /** Takes the numbers that {@link BackoffIdleStrategy} does. */
    public WorkerIdleStrategy(int spins, int yields, long minParkNanos, long maxParkNanos) {
        this(new Yielder(), spins, yields, new BackoffIdleStrategy(0, 0, minParkNanos, maxParkNanos));
    }

    WorkerIdleStrategy(Yielder yielder, int spins, int yields, IdleStrategy parking) {
        this.yielder = yielder;
        this.spins = spins;
        this.yields = yields;
        this.parking = parking;
    }

    @Override
    public void idle(int workCount) {
        if (workCount > 0) {
            reset();
        } else {
            idle();
        }
    }

    @Override
    public void idle() {
        if (turns < spins) {
            turns++;
            Thread.onSpinWait();
        } else if (turns < spins + yields && yielder.tryYield()) {
            turns++;
        } else {
            parking.idle();
        }
    }

    @Override
    public void reset() {
        turns = 0;
        parking.reset();
    }
}
