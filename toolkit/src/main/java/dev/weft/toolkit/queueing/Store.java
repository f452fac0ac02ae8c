package dev.weft.toolkit.queueing;

import dev.weft.LogicalProcess;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * A buffer of items. A put waits while it is full and a get while it is empty; items, puts and gets are each first in, first out.
 * Any process may use it, as may an observer, and {@code main} between runs.
 *
 * <pre>{@code
 * final Store<Part> buffer = new Store<>(this, 5);
 * ...
 * buffer.put(part, this::makeNext);
 * buffer.get(part -> schedule(2, () -> finish(part)));
 * }</pre>
 */
public final class Store<T> {
    private record Item<T>(T value, double putTime) {}

    private final QueueOwner owner;
    private final int capacity;
    private final Queue<Item<T>> items = new ArrayDeque<>();
    private final QueueStatistics itemStatistics;
    private final WaitingLine puts;
    private final WaitingLine gets;

    /** Makes an unbounded store, whose capacity is {@link Integer#MAX_VALUE}. */
    public Store(LogicalProcess owner) {
        this(owner, Integer.MAX_VALUE);
    }

    /**
     * Makes an empty store, whose statistics start now. Between runs that is time 0 until the owner has been added, so call
     * {@link #warmUpUntil} with the time reached.
     *
     * @param owner the process that runs the callbacks of requests from outside an event. It may be added to its simulation later
     * @throws IllegalArgumentException if the capacity is less than 1
     */
    public Store(LogicalProcess owner, int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a store's capacity must be at least 1, not " + capacity);
        }
        this.owner = new QueueOwner(owner);
        this.capacity = capacity;
        itemStatistics = new QueueStatistics(this.owner);
        puts = new WaitingLine(this.owner);
        gets = new WaitingLine(this.owner);
    }

    /**
     * Leaves all that happens before {@code time} out of the statistics, including what they hold already.
     *
     * @return this store
     * @throws IllegalArgumentException if the time is in the past, NaN or infinite
     */
    public Store<T> warmUpUntil(double time) {
        itemStatistics.warmUpUntil(time);
        puts.statistics.warmUpUntil(time);
        gets.statistics.warmUpUntil(time);
        return this;
    }

    /** Puts an item in as soon as there is room, and tells nobody. The owner's constructor may stock the store in this way. */
    public QueueRequest put(T item) {
        Objects.requireNonNull(item, "the item to put is null");
        return submitPut(request -> add(item));
    }

    /**
     * Puts an item in as soon as there is room.
     *
     * @param stored runs at that time as a new event on the requester's process
     */
    public QueueRequest put(T item, Runnable stored) {
        Objects.requireNonNull(item, "the item to put is null");
        Objects.requireNonNull(stored, "the put's callback is null");
        LogicalProcess requester = owner.requester();
        return submitPut(request -> {
            requester.schedule(0, stored);
            add(item);
        });
    }

    /**
     * Takes the oldest item out as soon as there is one.
     *
     * @param taken runs at that time as a new event on the requester's process, and is given the item
     */
    public QueueRequest get(Consumer<? super T> taken) {
        Objects.requireNonNull(taken, "the get's callback is null");
        LogicalProcess requester = owner.requester();
        QueueRequest get = gets.join(0, !items.isEmpty(), request -> {
            T item = remove();
            requester.schedule(0, () -> taken.accept(item));
        });
        if (items.size() < capacity) {
            puts.grantFirst();
        }
        itemStatistics.recordLength(items.size(), owner.now());
        return get;
    }

    /** Gets wait only while the store is empty, and puts only while it is full, so one request lets at most one other through. */
    private QueueRequest submitPut(Consumer<QueueRequest> grant) {
        QueueRequest put = puts.join(0, items.size() < capacity, grant);
        gets.grantFirst();
        itemStatistics.recordLength(items.size(), owner.now());
        return put;
    }

    private void add(T item) {
        items.add(new Item<>(item, owner.now()));
    }

    private T remove() {
        Item<T> oldest = items.remove();
        itemStatistics.recordWait(oldest.putTime(), owner.now());
        return oldest.value();
    }

    public int capacity() {
        return capacity;
    }

    /** Returns how many items it holds now. */
    public int size() {
        return items.size();
    }

    /** Returns the figures of the items: how many it holds, and how long they stay. */
    public QueueStatistics items() {
        return itemStatistics;
    }

    /** Returns the figures of the puts, which wait for room. */
    public QueueStatistics puts() {
        return puts.statistics;
    }

    /** Returns the figures of the gets, which wait for an item. */
    public QueueStatistics gets() {
        return gets.statistics;
    }
}
