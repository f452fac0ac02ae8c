package dev.weft.internal.cluster.speculation;

import dev.weft.internal.timewarp.spi.NetworkPoller;
import java.util.function.Predicate;

/** Lets one worker's messages gather into batches, for as long as no node would run far ahead of them. */
final class BatchingPoller implements NetworkPoller {
    /** The narrower the window, the sooner other nodes' events come too late. */
    private static final int POLLS_PER_WINDOW = 8;

    private final Predicate<Boolean> exchange;
    private int unsent;
    private boolean due;

    /** @param exchange takes whether it is urgent, and returns whether work came */
    BatchingPoller(Predicate<Boolean> exchange) {
        this.exchange = exchange;
    }

    @Override
    public void executed(int events, int window, boolean urgent) {
        unsent += events;
        due = events == 0 || urgent || unsent >= window / POLLS_PER_WINDOW;
    }

    @Override
    public void hurry() {
        due = true;
    }

    @Override
    public boolean poll() {
        boolean urgent = due;
        due = false;
        unsent = urgent ? 0 : unsent;
        return exchange.test(urgent);
    }
}
