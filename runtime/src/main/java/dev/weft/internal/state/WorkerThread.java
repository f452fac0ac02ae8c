package dev.weft.internal.state;

import org.jspecify.annotations.Nullable;

/** A thread that speculates. Barriers find their tracker in a field of the current thread, which is three loads. */
public final class WorkerThread extends Thread {
    /** Deep enough that an event is found to recurse without end, by its polls, long before the stack overflows. */
    private static final long STACK_BYTES = 256L << 20;

    @Nullable
    EventRunner runner;

    @Nullable
    AccessTracker tracker;

    private @Nullable AccessTracker context;
    private @Nullable AccessTracker inert;

    public WorkerThread(String name, Runnable work, EventRunner runner) {
        super(null, work, name, STACK_BYTES);
        this.runner = runner;
        setDaemon(true);
    }

    /**
     * Returns the tracker, or while that is suspended one that checks nothing and keeps nothing. If the test here had ever
     * found a null, the JIT compiler would have to repeat it in every barrier of every method.
     */
    @Nullable
    AccessTracker context() {
        AccessTracker known = context;
        if (known == null) {
            return null;
        }
        return known;
    }

    void track(@Nullable AccessTracker next) {
        if (next != null || ClusterMode.ON) {
            context = next;
        } else if (tracker != null) {
            inert = AccessTracker.inert(inert, tracker.home());
            context = inert;
        }
        tracker = next;
    }
}
