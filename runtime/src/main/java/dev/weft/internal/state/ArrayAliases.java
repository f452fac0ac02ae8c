package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.ArrayCells;
import dev.weft.internal.undo.Undo;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rule that lets most arrays do without a tag: an array is either in the {@link SideTable}, or has at most one
 * holder. The holder is an array-typed field of a tracked object that is not shared, a slot of an array of arrays that
 * is not in the table, or an event whose action has captured it. Reaching such an array means passing its holder's barrier or running
 * that event, so it has its holder's owner.
 */
public final class ArrayAliases {
    private ArrayAliases() {}

    public static void made(Object array, @Nullable AccessTracker tracker) {
        if (tracker == null) {
            ThreadContext.current().loose.add(array);
        } else {
            tracker.loose.add(array);
            tracker.covered = array;
            tracker.untidy = true;
            tracker.allocated(8L * ArrayCells.length(array));
        }
    }

    public static void stored(@Nullable Object holder, Object array, @Nullable AccessTracker tracker) {
        boolean loose = takeLoose(array, tracker);
        // Only a write that is for good gets as far as a shared holder.
        boolean nonSpeculative =
                tracker == null || tracker.nonSpeculative || !(Thread.currentThread() instanceof WorkerThread);
        if (!loose
                || (nonSpeculative
                        && holder instanceof Tracked tracked
                        && (tracked.weft$owner() instanceof SharedReadOnlyOwner
                                || (tracked.weft$owner() instanceof DeferredOwner
                                        && (tracker == null || tracker.nonSpeculative))))) {
            register(array, loose, tracker);
        }
    }

    public static void storedRow(Object rows, Object row, @Nullable AccessTracker tracker) {
        boolean loose = takeLoose(row, tracker);
        if (!loose
                || rows.getClass().getComponentType() != row.getClass()
                || (SideTable.mayHold(rows, ArrayCells.length(rows)) && SideTable.find(rows) != null)) {
            register(row, loose, tracker);
        }
    }

    public static void escapes(Object value, @Nullable AccessTracker tracker) {
        if (value.getClass().isArray()) {
            register(value, takeLoose(value, tracker), tracker);
        }
    }

    /**
     * Gives an array and its rows a tag, as another node is about to learn of it. The caller has acquired its holder.
     *
     * @return whether it had none
     */
    public static boolean exported(Object array, Tracked holder) {
        if (ArrayCells.length(array) == 0 || SideTable.find(array) != null) {
            return false;
        }
        if (array instanceof Object[] rows && rows.getClass().getComponentType().isArray()) {
            for (Object row : rows) {
                if (row != null) {
                    exported(row, holder);
                }
            }
        }
        SideTable.intern(array, new HeldBy(holder), 0);
        return true;
    }

    private static boolean takeLoose(Object array, @Nullable AccessTracker tracker) {
        return (tracker == null ? ThreadContext.current().loose : tracker.loose).remove(array);
    }

    /** Puts an array and its rows in the table. A fresh one was made by the running event. */
    @OutOfLine
    private static void register(Object array, boolean fresh, @Nullable AccessTracker tracker) {
        if (ArrayCells.length(array) == 0 || (!fresh && SideTable.find(array) != null)) {
            return;
        }
        // Rows first: an array in the table is trusted to have all its rows there.
        if (array instanceof Object[] rows && rows.getClass().getComponentType().isArray()) {
            for (Object row : rows) {
                if (row != null && SideTable.find(row) == null) {
                    register(row, fresh, tracker);
                }
            }
        }
        if (tracker == null || tracker.nonSpeculative || fresh) {
            SideTable.intern(array, null, tracker == null || tracker.nonSpeculative ? 0 : tracker.stamp());
            return;
        }
        Tag tag = SideTable.intern(array, tracker.home(), 0);
        if (tracker.joint || tracker.home().tookObjects) {
            SimulationState simulation = tracker.home().simulation;
            tracker.log.putReference((Undo) () -> tag.weft$owner(simulation.unresolvedOwner));
        }
    }
}
