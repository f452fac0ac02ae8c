package dev.weft.hooks;

import dev.weft.internal.event.WrittenFields;
import dev.weft.internal.graph.StaticRoots;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ArrayFields;
import dev.weft.internal.state.BarrierSwitch;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.HashSequence;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.ModelThreads;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.WorkerThread;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.ClassCache;
import dev.weft.internal.types.WovenClasses;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hooks for method entry, loops, new objects, statics and class initialisers. */
public final class Barriers {
    /** Classes that {@link #staticWritten} has nothing more to do for. */
    private static final ClassCache NOTED = new ClassCache();

    private Barriers() {}

    /** Returns the current thread's context, or null if it does not speculate. */
    public static @Nullable Context context() {
        return ThreadContext.context();
    }

    /** Whether the current thread runs behind barriers. */
    public static boolean hasContext(@Nullable Context context) {
        return context != null;
    }

    /** Whether any thread may have a context. The JIT compiler takes the answer for a constant. */
    public static boolean areOn() {
        return BarrierSwitch.isOn();
    }

    /** Whether the barriers are on, but the current thread is no worker. */
    public static boolean isOffWorker() {
        return BarrierSwitch.isOn() && !(Thread.currentThread() instanceof WorkerThread);
    }

    /** Whether an object is of a class itself, and not of a subclass. */
    public static boolean isExactly(@Nullable Object object, Class<?> type) {
        return object != null && object.getClass() == type;
    }

    /** Before a write to the field with this number. */
    public static void mark(int field, @Nullable Context context) {
        if (context != null && !WrittenFields.isWritten(field)) {
            ((AccessTracker) context).mark(field);
        }
    }

    /** Whether {@link #mark} has nothing to do. */
    public static boolean isMarked(int field) {
        return WrittenFields.isWritten(field);
    }

    /** Lets a doomed event be stopped. Called in loops and in methods that may recurse. */
    public static void poll(@Nullable Context context) {
        if (context != null) {
            ((AccessTracker) context).poll();
        }
    }

    /** Returns the stamp of a new object. */
    public static long stamp(@Nullable Context context) {
        return context == null ? 0 : context.stamp;
    }

    /** Draws the number behind a new object's identity hash code. */
    public static int drawHash(@Nullable Context context) {
        return (context == null ? ThreadContext.current().hashes : ((AccessTracker) context).hashes).next();
    }

    /** Stands in for {@link System#identityHashCode}, and for the inherited {@link Object#hashCode}. */
    public static int identityHashCode(@Nullable Object object) {
        if (object instanceof Enum<?> constant) {
            return ClusterMode.ON ? stableHashCode(constant) : constant.hashCode();
        }
        // An object that no constructor made, such as a deserialized one, has drawn no number.
        int drawn = object instanceof Hashed hashed ? hashed.weft$hash() : 0;
        if (drawn != 0) {
            return HashSequence.spread(drawn);
        }
        ThreadContext.preventReplay();
        return ClusterMode.ON && object != null ? Remote.identityHash(object) : System.identityHashCode(object);
    }

    /** Stands in for {@link Objects#hashCode}. An enum's own is final, and depends on the thread that first asks. */
    public static int stableHashCode(@Nullable Object object) {
        if (object == null) {
            return 0;
        } else if (object instanceof Integer || object instanceof String || object instanceof Long) {
            return object.hashCode();
        } else if (ClusterMode.ON) {
            return Remote.hash(object);
        } else if (object.getClass().isArray() || object.getClass().isHidden()) {
            ThreadContext.preventReplay();
        }
        // With no variable, its frame in a recursion is as large as that of the method which it replaces.
        return object instanceof Enum<?> ? ((Enum<?>) object).name().hashCode() : object.hashCode();
    }

    /** Stands in for {@link Objects#hash}. */
    public static int stableHashCodes(@Nullable Object @Nullable [] objects) {
        if (objects == null) {
            return 0;
        }
        int hash = 1;
        for (Object object : objects) {
            hash = 31 * hash + stableHashCode(object);
        }
        return hash;
    }

    /** Reads an object whose class was not known when the caller was woven, or that is about to be cloned. */
    public static void read(@Nullable Object object, @Nullable Context context) {
        if (context != null && object instanceof Tracked tracked) {
            context.read(tracked);
        }
    }

    /** Writes an object whose class was not known when the caller was woven. */
    public static void write(@Nullable Object object, @Nullable Context context) {
        if (context == null || object == null) {
            return;
        }
        if (object instanceof Tracked tracked && Kinds.of(object.getClass()) == Kind.PLAIN) {
            ((AccessTracker) context).save(tracked);
        } else {
            runAlone(SlowPathKind.UNWOVEN_CODE, "writes a field of a class that is not woven", context);
            Remote.reflected(object, context);
        }
    }

    /** Whether a superclass that was not known to have state has a tag. */
    public static boolean tracks(Class<?> type) {
        return Tracked.class.isAssignableFrom(type);
    }

    /** Returns the object to lock in place of {@code object}. */
    public static @Nullable Object monitor(@Nullable Object object, @Nullable Context context) {
        return context == null || object == null ? object : ((AccessTracker) context).monitor(object);
    }

    /** Gives the result of {@link Object#clone} an identity of its own. */
    public static void cloned(@Nullable Object copy, Object original, @Nullable Context context) {
        if (copy instanceof Hashed hashed) {
            if (copy == original || !(original instanceof Hashed source) || source.weft$hash() != hashed.weft$hash()) {
                // A woven override made this, and has called the hook if it cloned.
                return;
            }
            hashed.weft$hash(drawHash(context));
            // Unlike a twin, which replaces them, a model's object may go on sharing its arrays.
            if (copy instanceof Tracked tracked) {
                tracked.weft$arrays(new ArrayFields(array -> ArrayBarriers.escapes(array, context)));
            }
        }
        if (copy instanceof Tracked tracked) {
            tracked.weft$owner(null);
            tracked.weft$stamp(stamp(context));
        }
    }

    /** Makes the running event wait until it is the earliest, and then run for good. */
    public static void runAlone(String cause, @Nullable Context context) {
        runAlone(SlowPathKind.OTHER, cause, context);
    }

    static void runAlone(SlowPathKind kind, String detail, @Nullable Context context) {
        if (context != null) {
            ((AccessTracker) context).runAlone(kind, detail);
        }
    }

    /** Like {@link #runAlone}, before a write to the static field of this name. */
    public static void writesStatic(String field, @Nullable Context context) {
        runAlone(SlowPathKind.STATIC_WRITE, field, context);
    }

    /** Like {@link #runAlone}, before a call into the class of this name, which is not tracked. */
    public static void callsUntracked(String cause, String type, @Nullable Context context) {
        if (context != null) {
            runAlone(SlowPathKind.ofClass(type), cause, context);
        }
    }

    /** Like {@link #runAlone}, before a use of the model's code or state that has no barriers. */
    public static void usesUnwoven(String cause, @Nullable Context context) {
        runAlone(SlowPathKind.UNWOVEN_CODE, cause, context);
    }

    /** Like {@link #runAlone}, for a call that hands work to threads which may outlive the event. */
    public static void startsThreads(String cause, @Nullable Context context) {
        runAlone(SlowPathKind.CONCURRENCY, cause, context);
        ModelThreads.started();
        EventRunner runner = ThreadContext.runner();
        if (runner != null) {
            runner.simulation().diagnostics.threadsStarted(cause, ModelFrames::line);
        }
    }

    /** Before a call that defines a class which no agent sees. Nothing is speculative from then on. */
    public static void makesCode(String cause, @Nullable Context context) {
        runAlone(cause, context);
        WovenClasses.fail("the model " + cause + ", whose classes cannot be woven");
    }

    /** Notes that a static field of {@code type} may now refer to objects that every process reaches. */
    public static void staticWritten(Class<?> type) {
        if (NOTED.contains(type)) {
            return;
        }
        // The field may be inherited. Reading those of a class that the code only names would initialise it.
        boolean all = true;
        for (Class<?> at = type; at != null && !WovenClasses.isJdk(at); at = at.getSuperclass()) {
            if (!WovenClasses.contains(at) || !Initialisers.areSpent(at)) {
                all = false;
            } else if (ClusterMode.ON) {
                ClusterMode.heap().staticsChange(at);
            } else {
                StaticRoots.add(at);
            }
        }
        if (all) {
            NOTED.add(type);
        }
    }

    /**
     * Keeps a speculative event from starting a class initialiser, which could not be undone.
     *
     * @param names the supertypes of {@code type}, or itself, whose initialisers the next instruction needs
     */
    public static void needsClass(@Nullable Class<?> type, String names, @Nullable Context context) {
        if (context != null && type != null && !Initialisers.known(type)) {
            Initialisers.require(type, names, (AccessTracker) context);
        }
    }

    /** Starts a class initialiser, with the barriers off. Returns what {@link #initialised} takes. */
    public static @Nullable Context initialising(Class<?> type) {
        Initialisers.started(type);
        if (ClusterMode.ON) {
            ClusterMode.heap().staticsChange(type);
            AccessTracker tracker = ThreadContext.tracker();
            if (tracker != null && tracker.nonSpeculative) {
                // It may use objects that are on other nodes.
                return tracker;
            }
        }
        return ThreadContext.swapTracker(null);
    }

    /** Ends a class initialiser, however it ends. */
    public static void initialised(@Nullable Context suspended) {
        ThreadContext.swapTracker((AccessTracker) suspended);
    }
}
