package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.PayloadDomain;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The travelling objects that the running event has touched. They stay in transit until it ends, so that one which it
 * sends straight on never changes owner.
 */
public final class ReceivedPayloads {
    private static final int CAPACITY = 6;

    private final @Nullable Tracked[] objects = new Tracked[CAPACITY];
    private int count;

    /** Returns false if there is no room. */
    boolean add(Tracked object) {
        for (int i = 0; i < count; i++) {
            if (objects[i] == object) {
                return true;
            }
        }
        if (count == CAPACITY) {
            return false;
        }
        objects[count++] = object;
        return true;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Leaves an object in its transit. */
    public void remove(Tracked object) {
        for (int i = 0; i < count; i++) {
            if (objects[i] == object) {
                objects[i] = objects[--count];
            }
        }
    }

    /** Gives the objects that are still in transit to the event's process. */
    public void settle(AccessTracker tracker) {
        while (count > 0) {
            Tracked object = Objects.requireNonNull(objects[--count]);
            if (object.weft$owner() instanceof PayloadDomain) {
                tracker.transfer(object, tracker.home());
            }
        }
    }

    void clear() {
        count = 0;
    }
}
