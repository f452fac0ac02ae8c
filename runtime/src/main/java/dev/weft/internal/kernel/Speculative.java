package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import org.jspecify.annotations.Nullable;

/** An event of the parallel engine. Between workers it is its own anti-message: it is sent again, annihilated. */
final class Speculative extends Occurrence {
    /** The worker that runs it. Changed only while the workers are paused. */
    short worker;

    /** The event that the same execution scheduled before this one. */
    @Nullable
    Speculative sibling;

    /** Set when the execution that scheduled it is undone. */
    volatile boolean annihilated;

    Speculative(double time, int depth, int sender, long sequence, ProcessDomain target, Runnable action) {
        super(time, depth, sender, sequence, target, action);
    }

    @Override
    public boolean dead() {
        return annihilated || action == null;
    }
}
