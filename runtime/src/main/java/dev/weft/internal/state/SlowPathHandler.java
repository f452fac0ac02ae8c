package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.StaticField;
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

    /** Before a static field is written, through the class {@code type}. */
    default void writesStatic(StaticField field, Class<?> type) {
        runAlone(SlowPathKind.STATIC_WRITE, field.name, null);
    }

    /** Whether output to this stream or logger can wait for the event's commitment. */
    default boolean mayHold(Object receiver) {
        return false;
    }

    /** Keeps a call of output until then. */
    default void hold(Runnable call) {
        call.run();
    }

    /** Before the event's first deferred update. Returns where they all go. */
    default UpdateLog openUpdates() {
        throw new IllegalStateException("only a speculative event defers updates");
    }

    /** Before an update that could be deferred, of an object that is shared or another process's. */
    default void updatesForeign(Tracked object, long stamp) {}

    /** Before an object with no owner is claimed. */
    default void claims(Tracked object) {}

    /** After a JDK object is made that gets its tag when it is next used. */
    default void makesHolder(Object holder) {}
}
