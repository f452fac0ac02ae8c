package dev.weft.hooks;

import dev.weft.internal.event.Runner;
import dev.weft.internal.jdk.Holders;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.Snapshots;
import dev.weft.internal.state.Scope;
import dev.weft.internal.state.Tracker;
import java.io.PrintStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hooks around calls into the JDK, whose code has no barriers. */
public final class Calls {
    private Calls() {}

    /** Before a call that only reads {@code object}. */
    public static void reads(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null && !Kinds.knownSafe(object.getClass())) {
            ((Tracker) context).jdk.reads(object);
        }
    }

    /** Before a call that prints, hashes or compares {@code object}, and so reads what it contains too. */
    public static void renders(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null && !Kinds.knownPlain(object.getClass())) {
            ((Tracker) context).jdk.renders(object);
        }
    }

    /** Before a call that may change {@code object}. */
    public static void writes(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null && !Kinds.knownSafe(object.getClass())) {
            ((Tracker) context).jdk.writes(object, Snapshots.WHOLE);
        }
    }

    /** Before a call that only adds to the end of {@code object}. */
    public static void appends(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null && !Kinds.knownSafe(object.getClass())) {
            ((Tracker) context).jdk.writes(object, Snapshots.END);
        }
    }

    /** Before a call that changes only one bit or element of {@code object}. */
    public static void writesAt(@Nullable Object object, int index, @Nullable Context context) {
        if (context != null && object != null && index >= 0) {
            ((Tracker) context).jdk.writes(object, index);
        }
    }

    /** After a call that made {@code object}. It is the running event's to change. */
    public static void made(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null && !Kinds.knownSafe(object.getClass())) {
            ((Tracker) context).jdk.made(object);
        }
    }

    /** After a call that asked {@code source} for an iterator, a view or its next element. */
    public static void derived(Object source, @Nullable Object result, @Nullable Context context) {
        if (context != null && result != null && !Kinds.knownPlain(source.getClass())) {
            ((Tracker) context).jdk.derived(source, result);
        }
    }

    /** Before a JDK wrapper takes {@code object}, which it will then use without barriers. */
    public static void wrapped(@Nullable Object object, @Nullable Context context) {
        if (object != null && !Kinds.knownSafe(object.getClass())) {
            Holders.pin(object, (Tracker) context);
        }
    }

    /** Returns a stream that passes each element to {@link #renders}, for an operation that compares them. */
    public static <T> @Nullable Stream<T> rendering(@Nullable Stream<T> stream, @Nullable Context context) {
        if (context == null || stream == null || Kinds.of(stream.getClass()) != Kind.TEMPORARY) {
            return stream;
        }
        writes(stream, context);
        Stream<T> rendering = stream.peek(element -> renders(element, context));
        made(rendering, context);
        return rendering;
    }

    /** Returns what to print on: for the console, a stream that holds a speculative event's output until it commits. */
    public static @Nullable PrintStream console(@Nullable PrintStream stream, @Nullable Context context) {
        return context == null || stream == null ? stream : ((Tracker) context).arbiter.console(stream);
    }

    /** Before a call that reads the wall clock. */
    public static void readsClock() {
        Runner runner = Scope.runner();
        if (runner != null) {
            runner.timeline().findings.clockRead();
        }
    }
}
