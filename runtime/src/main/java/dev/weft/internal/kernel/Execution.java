package dev.weft.internal.kernel;

import dev.weft.internal.event.Domain;
import org.jspecify.annotations.Nullable;

/** One speculative run of an event, with all that it takes to undo it. Guarded by the locks of its domains. */
final class Execution {
    final Speculative event;

    /** The execution before this one in the history of the event's own process. */
    @Nullable
    Execution previous;

    /** The other domains that it joined. */
    @Nullable
    Joint joints;

    /** The last event that it scheduled. */
    @Nullable
    Speculative children;

    @Nullable
    Effects effects;

    /** Where its segment of the undo log ends. */
    @Nullable
    Object @Nullable [] chunk;

    int referencesTop;
    int bitsTop;

    /** The next execution of the same worker. Only that worker uses this and {@link #kilobytes}. */
    @Nullable
    Execution next;

    short kilobytes;

    /** Whether it only marks the passing of a cancelled event, so that undoing the cancellation brings that back. */
    boolean skipped;

    /** Read without the locks once GVT has passed the event, when it can no longer change. */
    boolean undone;

    /** A place in the history of a domain other than the event's own. */
    record Joint(
            Domain domain,
            @Nullable Execution previous,
            @Nullable Joint next) {}

    Execution(Speculative event) {
        this.event = event;
    }

    Effects effects() {
        if (effects == null) {
            effects = new Effects(this);
        }
        return effects;
    }

    /** Returns the latest execution in a domain's history, which may be committed. */
    static @Nullable Execution latestIn(Domain domain) {
        return (Execution) domain.latest;
    }

    /** Whether it has been committed. That is not guarded by the locks, but by its being before GVT. */
    boolean released() {
        return chunk == null;
    }

    /** Drops all references, so that no history is kept alive through it. */
    void release() {
        previous = null;
        joints = null;
        children = null;
        effects = null;
        chunk = null;
    }
}
