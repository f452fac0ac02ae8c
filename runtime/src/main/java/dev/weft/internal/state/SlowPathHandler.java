package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.stats.SlowPathKind;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Settles what a {@link AccessTracker} cannot: the kernel's side of the barriers' slow paths. */
public interface SlowPathHandler {
    /** Meets the domain that owns {@code object}. Returns with {@link LockDomain#joinedBy} set, or aborts the event. */
    void join(LockDomain domain, Tracked object);

    /**
     * Aborts the event so that it runs again once it is the earliest, or returns when all that is later has been undone.
     *
     * @param contested the object whose owner should be reconsidered then, if any
     */
    void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested);

    /** Like {@link #runAlone}, for a call that writes to a file or log and touches no model state. */
    void output(SlowPathKind kind, String detail);

    /** Called now and then in a long event. Aborts it if it is doomed or in the way. */
    void onPoll();

    /** Returns what to print on in place of {@code stream}. */
    PrintStream console(PrintStream stream);
}
