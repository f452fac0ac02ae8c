package dev.weft.hooks;

import dev.weft.internal.event.Runner;
import dev.weft.internal.sharing.StaticRoots;
import dev.weft.internal.state.HashSequence;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.state.Scope;
import dev.weft.internal.state.Tracker;
import org.jspecify.annotations.Nullable;

/** Hooks for method entry, loops, new objects, statics and class initialisers. */
public final class Barriers {
    private Barriers() {}

    /** Returns the current thread's context, or null if it does not speculate. */
    public static @Nullable Context context() {
        return Scope.tracker();
    }

    /** Lets a doomed event be stopped. Called in loops and in methods that may recurse. */
    public static void poll(@Nullable Context context) {
        if (context != null) {
            ((Tracker) context).poll();
        }
    }

    /** Returns the stamp of a new object. */
    public static long stamp(@Nullable Context context) {
        return context == null ? 0 : context.stamp();
    }

    /** Draws the number behind a new object's identity hash code. */
    public static int drawHash(@Nullable Context context) {
        return (context == null ? Scope.current().hashes : ((Tracker) context).hashes).next();
    }

    /** Stands in for {@link System#identityHashCode}, and for the inherited {@link Object#hashCode}. */
    public static int identityHashCode(@Nullable Object object) {
        return object instanceof Hashed hashed
                ? HashSequence.spread(hashed.weft$hash())
                : System.identityHashCode(object);
    }

    /** Reads an object whose class was not known when the caller was woven, or that is about to be cloned. */
    public static void read(@Nullable Object object, @Nullable Context context) {
        if (context != null && object instanceof Tracked tracked) {
            context.read(tracked);
        }
    }

    /** Writes an object whose class was not known when the caller was woven. */
    public static void write(@Nullable Object object, @Nullable Context context) {
        if (context != null && object instanceof Tracked tracked) {
            ((Tracker) context).save(tracked);
        } else if (object != null) {
            runAlone("writes a field of a class that is not woven", context);
        }
    }

    /** Gives the result of {@link Object#clone} an identity of its own. */
    public static void cloned(Object copy, @Nullable Context context) {
        if (copy instanceof Hashed hashed) {
            hashed.weft$hash(drawHash(context));
        }
        if (copy instanceof Tracked tracked) {
            tracked.weft$owner(null);
            tracked.weft$stamp(stamp(context));
        }
    }

    /** Makes the running event wait until it is the earliest, and then run for good. */
    public static void runAlone(String cause, @Nullable Context context) {
        if (context != null) {
            ((Tracker) context).runAlone(cause);
        }
    }

    /** Like {@link #runAlone}, for a call that hands work to threads which may outlive the event. */
    public static void startsThreads(String cause, @Nullable Context context) {
        runAlone(cause, context);
        Runner runner = Scope.runner();
        if (runner != null) {
            runner.timeline().findings.threadsStarted(cause);
        }
    }

    /** Notes that a static field of {@code type} may now refer to objects that every process reaches. */
    public static void staticWritten(Class<?> type) {
        StaticRoots.add(type);
    }

    /**
     * Keeps a speculative event from starting a class initialiser, which could not be undone.
     *
     * @param names the supertypes of {@code type}, or itself, whose initialisers the next instruction needs
     */
    public static void needsClass(Class<?> type, String names, @Nullable Context context) {
        if (context != null && !Initialisers.known(type)) {
            Initialisers.require(type, names, (Tracker) context);
        }
    }

    /** Starts a class initialiser, with the barriers off. Returns what {@link #initialised} takes. */
    public static @Nullable Context initialising(Class<?> type) {
        Initialisers.started(type);
        return Scope.swapTracker(null);
    }

    /** Ends a class initialiser, however it ends. */
    public static void initialised(@Nullable Context suspended) {
        Scope.swapTracker((Tracker) suspended);
    }
}
