package dev.weft.internal.state;

import dev.weft.internal.event.Runner;
import org.jspecify.annotations.Nullable;

/** A thread that speculates. Barriers find their tracker in a field of the current thread, which is three loads. */
public final class WorkerThread extends Thread {
    /** Deep enough that an event is found to recurse without end, by its polls, long before the stack overflows. */
    private static final long STACK_BYTES = 64L << 20;

    @Nullable
    Runner runner;

    @Nullable
    Tracker tracker;

    public WorkerThread(String name, Runnable work, Runner runner) {
        super(null, work, name, STACK_BYTES);
        this.runner = runner;
        setDaemon(true);
    }
}
