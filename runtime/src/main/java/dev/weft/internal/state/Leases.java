package dev.weft.internal.state;

import dev.weft.hooks.Tracked;

/** What a {@link AccessTracker} asks of the cluster. */
public interface Leases {
    /** Makes an object or a holder usable. A speculative event only asks for stubs, whose owner it has joined. */
    void lease(Tracked object, boolean writing);

    /**
     * The same for the elements of an array from {@code from} up to {@code to}.
     *
     * @return the range around them that now needs no further call: its start in the high half, its end in the low
     */
    long lease(Tag array, int from, int to, boolean writing);

    /** Before the use of a JDK object that has no tag, and may be the stub of one that cannot leave its node. */
    void use(Object object);
}
