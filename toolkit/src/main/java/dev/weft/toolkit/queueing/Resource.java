package dev.weft.toolkit.queueing;

import dev.weft.LogicalProcess;
import dev.weft.toolkit.queueing.QueueRequest.RequestStatus;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A number of equal units, such as servers, and one queue for them. The highest priority is served first, without preemption, and
 * equal priorities are first in, first out. Any process may use it, as may an observer, and {@code main} between runs.
 *
 * <pre>{@code
 * final Resource tellers = new Resource(this, 3).warmUpUntil(100);
 * ...
 * tellers.request(request -> schedule(SERVICE.sample(), () -> tellers.release(request)));
 * tellers.use(SERVICE.sample(), this::leave);
 * }</pre>
 */
public final class Resource {
    private final QueueOwner owner;
    private final int capacity;
    private final WaitingLine line;
    private final Level busy;

    /**
     * Makes an idle resource, whose statistics start now. Between runs that is time 0 until the owner has been added, so call
     * {@link #warmUpUntil} with the time reached.
     *
     * @param owner the process that runs the callbacks of requests from outside an event. It may be added to its simulation later
     * @throws IllegalArgumentException if the capacity is less than 1
     */
    public Resource(LogicalProcess owner, int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a resource's capacity must be at least 1, not " + capacity);
        }
        this.owner = new QueueOwner(owner);
        this.capacity = capacity;
        line = new WaitingLine(this.owner);
        busy = new Level(this.owner.now());
    }

    /**
     * Leaves all that happens before {@code time} out of the statistics, including what they hold already.
     *
     * @return this resource
     * @throws IllegalArgumentException if the time is in the past, NaN or infinite
     */
    public Resource warmUpUntil(double time) {
        line.statistics.warmUpUntil(time);
        busy.restartAt(time);
        return this;
    }

    /**
     * Asks for one unit, with priority 0. From the moment that it is granted, the unit is held until {@link #release}.
     *
     * @param granted runs at that time as a new event on the requester's process, and is given the request that this call returns
     */
    public QueueRequest request(Consumer<? super QueueRequest> granted) {
        return request(0, granted);
    }

    /** Like {@link #request(Consumer)}, with a priority. The highest is served first. */
    public QueueRequest request(int priority, Consumer<? super QueueRequest> granted) {
        Objects.requireNonNull(granted, "the request's callback is null");
        return seize(priority, 0, granted);
    }

    /**
     * Seizes one unit with priority 0, holds it for {@code duration}, and releases it.
     *
     * @param done runs after the release, on the requester's process
     * @throws IllegalArgumentException if the duration is negative, NaN or infinite
     */
    public QueueRequest use(double duration, Runnable done) {
        return use(duration, 0, done);
    }

    /** Like {@link #use(double, Runnable)}, with a priority. The highest is served first. */
    public QueueRequest use(double duration, int priority, Runnable done) {
        Objects.requireNonNull(done, "the request's callback is null");
        if (!(duration >= 0 && duration <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("a duration must be finite and not negative, not " + duration);
        }
        return seize(priority, duration, request -> {
            release(request);
            done.run();
        });
    }

    private QueueRequest seize(int priority, double delay, Consumer<? super QueueRequest> callback) {
        LogicalProcess requester = owner.requester();
        boolean available = inUse() < capacity;
        QueueRequest made = line.join(priority, available, request -> {
            request.pending = requester.schedule(delay, () -> {
                request.pending = null;
                callback.accept(request);
            });
        });
        if (available) {
            busy.set(inUse() + 1, owner.now());
        }
        return made;
    }

    /**
     * Gives a unit back, and at once to the first in the queue. If the request's callback has not run yet, it never will: so this also
     * ends a {@link #use} early.
     *
     * @throws IllegalArgumentException if the request was not made of this resource
     * @throws IllegalStateException if it is still waiting, was cancelled, or was released before
     */
    public void release(QueueRequest request) {
        if (!line.equals(Objects.requireNonNull(request, "the request to release is null").line)) {
            throw new IllegalArgumentException("the request to release was made of another resource, or of a store");
        } else if (request.status == RequestStatus.WAITING) {
            throw new IllegalStateException("the request to release is still waiting: cancel() leaves the queue");
        } else if (request.status == RequestStatus.CANCELLED) {
            throw new IllegalStateException("the request to release was cancelled, so it holds no unit");
        } else if (request.status == RequestStatus.RELEASED) {
            throw new IllegalStateException("the request was already released");
        }
        if (request.pending != null) {
            request.pending.cancel();
            request.pending = null;
        }
        request.status = RequestStatus.RELEASED;
        if (!line.grantFirst()) {
            busy.set(inUse() - 1, owner.now());
        }
    }

    public int capacity() {
        return capacity;
    }

    /** Returns how many units are held now. */
    public int inUse() {
        return busy.value();
    }

    /** Returns the time-weighted mean share of the units in use, from 0 to 1, or NaN if no time has passed since the warm-up. */
    public double utilisation() {
        return busy.mean(owner.now()) / capacity;
    }

    /** Returns the figures of the queue, which does not include those who hold a unit. */
    public QueueStatistics queue() {
        return line.statistics;
    }
}
