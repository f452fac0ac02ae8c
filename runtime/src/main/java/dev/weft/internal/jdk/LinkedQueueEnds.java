package dev.weft.internal.jdk;

import dev.weft.internal.types.Internals;
import dev.weft.internal.undo.Undo;
import java.lang.invoke.MethodHandle;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What adding to a {@link LinkedBlockingQueue}, or taking from it, may change. Its handles are constants, and so cost nothing. */
final class LinkedQueueEnds implements Undo {
    private static final MethodHandle COUNT = Internals.getter(LinkedBlockingQueue.class, "count");
    private static final MethodHandle HEAD = Internals.getter(LinkedBlockingQueue.class, "head");
    private static final MethodHandle LAST = Internals.getter(LinkedBlockingQueue.class, "last");
    private static final Class<?> NODE = Internals.typeOf(LinkedBlockingQueue.class, "head");
    private static final MethodHandle NEXT = Internals.getter(NODE, "next");
    private static final MethodHandle ITEM = Internals.getter(NODE, "item");

    private final Object queue;
    private final AtomicInteger count;
    private final int size;
    private final Object head;
    private final Object last;
    private final @Nullable Object first;
    private final @Nullable Object firstItem;

    LinkedQueueEnds(Object queue) {
        this.queue = queue;
        try {
            count = (AtomicInteger) (Object) COUNT.invokeExact(queue);
            head = (Object) HEAD.invokeExact(queue);
            last = (Object) LAST.invokeExact(queue);
            first = (Object) NEXT.invokeExact(head);
            firstItem = first == null ? null : (Object) ITEM.invokeExact(first);
        } catch (Throwable impossible) {
            throw Internals.failure(impossible);
        }
        size = count.get();
    }

    @Override
    public void undo() {
        count.set(size);
        Internals.set(queue, "head", head);
        Internals.set(queue, "last", last);
        Internals.set(last, "next", null);
        Internals.set(head, "next", first);
        if (first != null) {
            Internals.set(first, "item", firstItem);
        }
    }
}
