package dev.weft.toolkit.queueing;

import dev.weft.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A request for a unit of a {@link Resource}, or a put or get of a {@link Store}. Any process may use it. */
public final class QueueRequest {
    enum RequestStatus {
        WAITING,
        GRANTED,
        CANCELLED,
        RELEASED
    }

    final WaitingLine line;
    final int priority;
    final long sequence;
    final double joinTime;

    RequestStatus status = RequestStatus.WAITING;
    double leaveTime;

    /** What the resource or store does to grant it, for as long as it waits. */
    @Nullable
    Consumer<QueueRequest> grant;

    /** The event that a resource has scheduled for it, until that starts. */
    @Nullable
    Event pending;

    QueueRequest(WaitingLine line, int priority, long sequence, double joinTime) {
        this.line = line;
        this.priority = priority;
        this.sequence = sequence;
        this.joinTime = joinTime;
    }

    /**
     * Leaves the queue (reneges), so that the callback never runs.
     *
     * @return true if it was waiting. If it has been granted, nothing changes, even if its callback has yet to run
     */
    public boolean cancel() {
        return line.cancel(this);
    }

    /** Whether it is in the queue: neither granted nor cancelled. */
    public boolean isWaiting() {
        return status == RequestStatus.WAITING;
    }

    /** Returns how long it was in the queue, or has been so far. */
    public double waitingTime() {
        return (isWaiting() ? line.owner.now() : leaveTime) - joinTime;
    }
}
