package dev.weft.internal.event;

import java.util.random.RandomGenerator;

/** Whatever runs the current thread's event. */
public interface Runner extends Scheduler {
    Timeline timeline();

    ScheduledEvent event();

    default ProcessControlBlock process() {
        return event().target;
    }

    default RandomGenerator random() {
        return process().random();
    }

    void onCommit(Runnable effect);

    void stop();

    void done();
}
