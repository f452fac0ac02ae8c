package dev.weft.hooks;

import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.StaticField;
import dev.weft.internal.jdk.CopiedClasses;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.DeferralSite;
import dev.weft.internal.state.DeferredCall;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.UpdateLog;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.undo.ArrayCells;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for updates that their event does not read. If the target belongs to the {@link DeferredOwner}, woven code puts the operands
 * in a {@link #call}, which a method that the weaver has added makes at commit.
 */
public final class Updates {
    private static final int UPDATE_BYTES = 32;

    private Updates() {}

    /** Whether {@link #isTarget} may be true of anything. */
    public static boolean areWatched(@Nullable Context context) {
        return context != null && ((AccessTracker) context).watchesUpdates;
    }

    /** The same, where the caller has no context at hand. */
    public static boolean areWatched() {
        return areWatched(ThreadContext.context());
    }

    /** Whether the running event should defer an update of this object. */
    public static boolean isTarget(@Nullable Object object) {
        AccessTracker tracker = ThreadContext.context();
        return tracker != null && tracker.watchesUpdates && object != null && isTarget(object, tracker);
    }

    /** The same for an element. A bad index is left for the event to meet. */
    public static boolean isTarget(@Nullable Object array, int index) {
        return isTarget(array) && index >= 0 && index < ArrayCells.length(Objects.requireNonNull(array));
    }

    private static boolean isTarget(Object object, AccessTracker tracker) {
        if (object instanceof Tracked tracked) {
            return isTagOfTarget(tracked, tracker);
        }
        return object == tracker.lastTarget || object == tracker.earlierTarget || isUntaggedTarget(object, tracker);
    }

    private static boolean isTagOfTarget(Tracked tag, AccessTracker tracker) {
        Object owner = tag.weft$owner();
        if (owner != tracker.deferredOwner && owner != null && owner != tracker.home) {
            tracker.slowPaths.updatesForeign(tag, tracker.stamp);
        }
        return owner == tracker.deferredOwner;
    }

    @OutOfLine
    private static boolean isUntaggedTarget(Object object, AccessTracker tracker) {
        Object behind = CopiedClasses.behind(object);
        Tracked tag = behind instanceof Tracked tracked ? tracked : tagOf(behind);
        if (tag == null || !isTagOfTarget(tag, tracker)) {
            return false;
        }
        tracker.earlierTarget = tracker.lastTarget;
        tracker.lastTarget = object;
        return true;
    }

    private static @Nullable Tracked tagOf(Object object) {
        boolean tagged = object.getClass().isArray()
                ? SideTable.mayHoldLength(ArrayCells.length(object), ArrayCells.kind(object))
                : Kinds.of(object.getClass()) == Kind.HOLDER;
        return tagged ? SideTable.find(object) : null;
    }

    /** Whether the running event should defer an update of the static field with this number. */
    public static boolean isStaticTarget(int field) {
        AccessTracker tracker = ThreadContext.context();
        return tracker != null && tracker.watchesUpdates && tracker.staticStates[field] == DeferredOwner.UPDATED;
    }

    /** Before a static field that is not final is read. */
    public static void readsStatic(int field, @Nullable Context context) {
        if (context != null
                && (((AccessTracker) context).staticStates[field] & ((AccessTracker) context).unreadableStatics) != 0) {
            refuseRead(field, (AccessTracker) context);
        }
    }

    /** The same for a field whose class the weaver could not read, and which may be inherited. Takes its simple name. */
    public static void readsStatic(String name, @Nullable Context context) {
        if (context instanceof AccessTracker tracker
                && (tracker.staticStates[DeferredOwner.ANY_STATIC] & tracker.unreadableStatics) != 0) {
            for (StaticField field : tracker.deferredOwner.targetsNamed(name)) {
                readsStatic(field.number, tracker);
            }
        }
    }

    @OutOfLine
    private static void refuseRead(int field, AccessTracker tracker) {
        tracker.runAlone(SlowPathKind.STATIC_READ, tracker.deferredOwner.nameOf(field));
    }

    /**
     * Before a static field is written.
     *
     * @param type the class that the instruction names
     * @param name the full name of the field
     */
    public static void writesStatic(Class<?> type, String name, int field, @Nullable Context context) {
        if (context != null && !((AccessTracker) context).nonSpeculative) {
            AccessTracker tracker = (AccessTracker) context;
            StaticField written = tracker.deferredOwner.written(type, name, field);
            if (written.savedBy == tracker.stamp) {
                written.updates++;
            } else {
                tracker.slowPaths.writesStatic(written, type);
            }
        }
    }

    /** Starts an update. Returns where to put its operands, or null if this site's calls must be made at once. */
    @OutOfLine
    public static @Nullable Journal call(Class<?> type, String method, int key) {
        DeferralSite site = DeferralSite.of(type, method, key);
        return site.isOpen() ? begin(site) : null;
    }

    /** The same for a statement that has evaluated its operands, and so cannot go on in any other way. */
    @OutOfLine
    public static Journal statement(Class<?> type, String method, int key) {
        return begin(openSite(type, method, key));
    }

    /** The same for one whose head is deferred before all its operands are there. */
    public static Journal rest(Class<?> type, String method, int key) {
        return new DeferredCall(openSite(type, method, key));
    }

    private static DeferralSite openSite(Class<?> type, String method, int key) {
        DeferralSite site = DeferralSite.of(type, method, key);
        if (!site.isOpen()) {
            ThreadContext.runAlone("updates shared state in a way that has had to be undone too often");
        }
        return site;
    }

    private static UpdateLog begin(Object update) {
        AccessTracker tracker = Objects.requireNonNull(ThreadContext.context());
        UpdateLog log = tracker.updates;
        if (log == null) {
            log = tracker.slowPaths.openUpdates();
            tracker.updates = log;
        }
        tracker.allocated(UPDATE_BYTES);
        log.begin(update, tracker.hashes.position(), tracker.outputs);
        return log;
    }

    /** Keeps an update, which has all its operands, until the running event is committed. */
    public static void defer(Journal update) {
        (update instanceof UpdateLog log ? log : beginRest((DeferredCall) update)).finish();
    }

    private static UpdateLog beginRest(DeferredCall call) {
        call.finish(0);
        return begin(call);
    }

    /** Returns an operand that the call only stores. */
    public static @Nullable Object kept(@Nullable Object operand) {
        if (operand != null) {
            AccessTracker tracker = Objects.requireNonNull(ThreadContext.context());
            if (operand instanceof String text) {
                tracker.allocated(text.length());
            } else if (!(operand instanceof Number)) {
                ArrayAliases.escapes(operand, tracker);
                tracker.jdk.lendsObjects();
            }
        }
        return operand;
    }

    /** Returns an operand that the call may look into. The final fields of a new object have no barriers, and may yet be set. */
    public static @Nullable Object inspected(@Nullable Object operand) {
        if (operand instanceof Hashed hashed
                && Objects.requireNonNull(ThreadContext.context()).hasDrawn(hashed.weft$hash())) {
            ThreadContext.runAlone("hands an object that it has just made to a shared one, which looks into it");
        }
        return kept(operand);
    }
}
