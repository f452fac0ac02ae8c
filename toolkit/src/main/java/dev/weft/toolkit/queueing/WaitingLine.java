package dev.weft.toolkit.queueing;

import dev.weft.toolkit.queueing.QueueRequest.RequestStatus;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The requests that wait for one thing: the highest priority first, and first in, first out among equals. */
final class WaitingLine {
    final QueueOwner owner;
    final QueueStatistics statistics;

    /** A tree, because a heap would be searched for each request that reneges. */
    private final NavigableSet<QueueRequest> waiting = new TreeSet<>(WaitingLine::order);

    private long requests;

    WaitingLine(QueueOwner owner) {
        this.owner = owner;
        statistics = new QueueStatistics(owner);
    }

    private static int order(QueueRequest one, QueueRequest other) {
        return one.priority == other.priority
                ? Long.compare(one.sequence, other.sequence)
                : Integer.compare(other.priority, one.priority);
    }

    /**
     * Makes a request.
     *
     * @param available whether it can be granted at once, which implies that none is waiting
     * @param grant what grants it, which must not run the model's code
     */
    QueueRequest join(int priority, boolean available, Consumer<QueueRequest> grant) {
        double now = owner.now();
        owner.checkStart(statistics.startTime(), now);
        QueueRequest request = new QueueRequest(this, priority, requests++, now);
        if (available) {
            grant(request, grant, now);
        } else {
            request.grant = grant;
            waiting.add(request);
            statistics.recordLength(waiting.size(), now);
        }
        return request;
    }

    /** Grants the first request, and returns whether there was one. */
    boolean grantFirst() {
        if (waiting.isEmpty()) {
            return false;
        }
        double now = owner.now();
        QueueRequest first = waiting.first();
        Consumer<QueueRequest> grant = Objects.requireNonNull(first.grant);
        remove(first, now);
        grant(first, grant, now);
        return true;
    }

    boolean cancel(QueueRequest request) {
        if (!request.isWaiting()) {
            return false;
        }
        double now = owner.now();
        remove(request, now);
        request.status = RequestStatus.CANCELLED;
        request.leaveTime = now;
        statistics.recordReneging(request.joinTime);
        return true;
    }

    private void remove(QueueRequest request, double now) {
        waiting.remove(request);
        request.grant = null;
        statistics.recordLength(waiting.size(), now);
    }

    private void grant(QueueRequest request, Consumer<QueueRequest> grant, double now) {
        request.status = RequestStatus.GRANTED;
        request.leaveTime = now;
        statistics.recordWait(request.joinTime, now);
        grant.accept(request);
    }
}
