package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ApproximatedPhase;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.jdk.TwinTypes;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.ArrayCells;
import dev.weft.internal.undo.Undo;
import dev.weft.internal.undo.UndoLog;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The marks of non-core state, and its write barrier. A marked object belongs to the process that marked it, and has a
 * negative stamp: minus that of the checkpoint or {@link ApproximatedPhase} for which it was last saved.
 */
public final class NonCoreState {
    private static final long UNSAVED = -1;

    private NonCoreState() {}

    /** Refuses a class that has state of the JDK's, whether or not it is woven. */
    public static void check(Class<?> type) {
        Class<?> ancestor = type;
        while (!WovenClasses.isJdk(ancestor)) {
            ancestor = Objects.requireNonNull(ancestor.getSuperclass());
        }
        if (ancestor != Object.class && ancestor != Record.class && !type.isArray()) {
            throw new IllegalArgumentException(
                    "a " + Objects.requireNonNull(TwinTypes.realType(type)).getName()
                            + " cannot be marked, because it is or extends a class of the JDK: mark arrays, or objects of the model's own classes");
        }
    }

    /** Marks an object for a process whose lock the running event holds, or takes its mark back. */
    public static void set(ProcessControlBlock process, Object state, boolean nonCore) {
        AccessTracker tracker = ThreadContext.tracker();
        Tracked object = tagOf(state, tracker);
        if (object == null) {
            return;
        } else if (tracker != null) {
            tracker.notReplayable = true;
            setUndoably(process, object, nonCore, tracker);
        } else if (nonCore) {
            object.weft$owner(process);
            object.weft$stamp(UNSAVED);
        } else if (object.weft$stamp() < 0) {
            object.weft$stamp(0);
        }
    }

    /** Returns null for an object with nothing to save. */
    private static @Nullable Tracked tagOf(Object state, @Nullable AccessTracker tracker) {
        if (!state.getClass().isArray()) {
            return state instanceof Tracked tracked && tracked.weft$owner() != SharedReadOnlyOwner.PINNED
                    ? tracked
                    : null;
        }
        ArrayAliases.escapes(state, tracker);
        Tag tag = SideTable.find(state);
        return tag == null || tag.weft$owner() == SharedReadOnlyOwner.PINNED ? null : tag;
    }

    private static void setUndoably(
            ProcessControlBlock process, Tracked object, boolean nonCore, AccessTracker tracker) {
        tracker.acquire(object, nonCore);
        if (!nonCore) {
            unmark(object, tracker);
            return;
        }
        if (object.weft$owner() != process) {
            tracker.receivedPayloads.remove(object);
            tracker.transfer(object, process);
        }
        if (object.weft$stamp() >= 0) {
            // Later writes may not be saved, and undoing the mark must be exact.
            save(object, tracker.log);
            object.weft$stamp(process.phase != null ? process.phase.stamp : -tracker.stamp());
        }
    }

    /** Makes an object core, until the running event is undone. */
    public static void unmark(Tracked object, AccessTracker tracker) {
        if (object.weft$stamp() < 0) {
            keepStamp(object, tracker.log);
            object.weft$stamp(0);
            tracker.notReplayable = true;
        }
    }

    /** Before a write to a marked object whose owner the event has locked. Returns false if it must be saved as usual. */
    public static boolean spares(Tracked object, AccessTracker tracker) {
        Object owner = object.weft$owner();
        if (!(owner instanceof ProcessControlBlock process) || (owner != tracker.home() && !isRebuilt(process))) {
            // The owner's callback may know nothing of what others write.
            unmark(object, tracker);
            return false;
        } else if (process.phase != null) {
            writeUnsaved(object, process.phase, tracker);
            return true;
        } else if (object instanceof Tag) {
            return false;
        } else if (object.weft$stamp() != -tracker.stamp()) {
            save(object, tracker.log);
            object.weft$stamp(-tracker.stamp());
        }
        return true;
    }

    private static void writeUnsaved(Tracked object, ApproximatedPhase phase, AccessTracker tracker) {
        phase.logLoss(tracker.lastIssued(), tracker.log);
        if (object.weft$stamp() != phase.stamp) {
            UndoLog origin = phase.origin();
            if (origin != null) {
                save(object, origin);
            }
            object.weft$stamp(phase.stamp);
        }
    }

    private static boolean isRebuilt(ProcessControlBlock process) {
        EventRunner runner = ThreadContext.runner();
        return runner != null && runner.isRebuild() && runner.process() == process;
    }

    /** Logs an object whole, with its stamp. */
    private static void save(Tracked object, UndoLog log) {
        keepStamp(object, log);
        if (!(object instanceof Tag tag)) {
            object.weft$save(log);
            log.putReference(object);
            return;
        }
        Object array = Objects.requireNonNull(tag.get());
        ArrayCells.saveRange(array, 0, ArrayCells.length(array), log);
    }

    private static void keepStamp(Tracked object, UndoLog log) {
        long stamp = object.weft$stamp();
        log.putReference((Undo) () -> object.weft$stamp(stamp));
    }
}
