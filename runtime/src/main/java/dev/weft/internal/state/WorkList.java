package dev.weft.internal.state;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects that a walk has reached and not yet visited. Each is given out once, and none is asked for its hash code. */
public final class WorkList {
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Queue<Object> open = new ArrayDeque<>();

    public WorkList(@Nullable Object root) {
        reach(root);
    }

    public void reach(@Nullable Object object) {
        if (object != null && seen.add(object)) {
            open.add(object);
        }
    }

    /** Returns null at the walk's end. */
    public @Nullable Object next() {
        return open.poll();
    }
}
