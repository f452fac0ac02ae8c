package dev.weft.hooks;

import dev.weft.internal.graph.ObjectGraph;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.undo.ArrayCells;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for arrays. They leave null arrays and bad indexes for the original instruction to report. The hooks that follow
 * where an array is stored work on every thread, also between runs: see {@link ArrayAliases}.
 */
public final class ArrayBarriers {
    private ArrayBarriers() {}

    /** Before elements are read. */
    public static void read(@Nullable Object array, @Nullable Context context) {
        readRange(array, 0, Integer.MAX_VALUE, context);
    }

    static void readRange(@Nullable Object array, int from, int to, @Nullable Context context) {
        if (context != null && array != null) {
            int length = ArrayCells.length(array);
            if (SideTable.mayGuardLength(length, ArrayCells.kind(array))
                    && array != ((AccessTracker) context).covered) {
                ((AccessTracker) context).arrays.read(array, length, from, Math.min(to, length));
            }
        }
    }

    /** Before one element is written. */
    public static void write(@Nullable Object array, int index, @Nullable Context context) {
        if (context != null && array != ((AccessTracker) context).covered && array != null) {
            if (!savesSparsely(array, index, (AccessTracker) context)) {
                ((AccessTracker) context).arrays.write(array, index);
            }
        }
    }

    /** Saves an element of an array that has no tag, except now and then, when the writes' density should be looked at. */
    private static boolean savesSparsely(Object array, int index, AccessTracker tracker) {
        int length = ArrayCells.length(array);
        if (ClusterMode.ON
                || index < 0
                || index >= length
                || SideTable.mayHoldLength(length, ArrayCells.kind(array))
                || --tracker.unsampledWrites < 0) {
            return false;
        }
        ArrayCells.saveElement(array, index, tracker.log);
        return true;
    }

    /** Whether reading an array of this length needs a hook. Its kind is its load instruction's distance from {@code iaload}. */
    public static boolean mayGuard(int length, int kind) {
        return SideTable.mayGuardLength(length, kind);
    }

    /** Like {@link #read(Object, Context)}, and leaves the array in the register that the key picks. */
    public static void read(Object array, int key, Context context) {
        ((AccessTracker) context).registers.read(array, key);
    }

    /** Like {@link #write(Object, int, Context)}, and leaves the array in the key's register if it needs no more saving. */
    public static void write(@Nullable Object array, int index, int key, Context context) {
        if (array != null
                && (array == ((AccessTracker) context).covered
                        || !savesSparsely(array, index, (AccessTracker) context))) {
            ((AccessTracker) context).registers.write(array, index, key);
        }
    }

    /** Before a loop that may read an array. */
    public static void prepareRead(Object array, int key, Context context) {
        if (SideTable.mayGuardLength(ArrayCells.length(array), ArrayCells.kind(array))) {
            ((AccessTracker) context).registers.prepareRead(array, key);
        }
    }

    /** Before a loop that may write an array. */
    public static void prepareWrite(Object array, int key, Context context) {
        ((AccessTracker) context).registers.prepareWrite(array, key);
    }

    /** Returns a row of an array, or null if there is none or reading it might take a rendezvous. */
    public static @Nullable Object ownRow(Object rows, int index, Context context) {
        return rows instanceof Object[] all
                        && index >= 0
                        && index < all.length
                        && ((AccessTracker) context).registers.isOwn(all)
                ? all[index]
                : null;
    }

    /** Before JDK code writes anywhere in an array. */
    public static void writeAll(@Nullable Object array, @Nullable Context context) {
        writeRange(array, 0, Integer.MAX_VALUE, context);
    }

    /** Before JDK code writes the elements from {@code from} up to {@code to}. */
    public static void writeRange(@Nullable Object array, int from, int to, @Nullable Context context) {
        if (context != null && array != null && array != ((AccessTracker) context).covered) {
            ((AccessTracker) context).arrays.writeRange(array, from, to);
        }
    }

    /** Before {@link System#arraycopy}. */
    public static void copying(
            @Nullable Object source, int from, @Nullable Object target, int at, int count, @Nullable Context context) {
        if (context != null && source == target && source != null && source != ((AccessTracker) context).covered) {
            ((AccessTracker) context).arrays.shift(source, from, at, count);
            return;
        }
        readRange(source, from, from + count, context);
        writeRange(target, at, at + count, context);
    }

    /** When the elements of an array are copied, and so its rows, if it has any, get a second holder. */
    public static void copied(@Nullable Object array, @Nullable Context context) {
        if (array instanceof Object[] rows && rows.getClass().getComponentType().isArray()) {
            for (Object row : rows) {
                escapes(row, context);
            }
        }
    }

    /** Stands in for {@link #copied} and {@link System#arraycopy} in code that never speculates. It is in no stack trace. */
    public static void copyRows(Object source, int from, Object target, int at, int count) {
        copied(source, null);
        try {
            System.arraycopy(source, from, target, at, count);
        } catch (RuntimeException refused) {
            refused.setStackTrace(Arrays.stream(refused.getStackTrace())
                    .filter(frame -> !frame.getClassName().equals(ArrayBarriers.class.getName()))
                    .toArray(StackTraceElement[]::new));
            throw refused;
        }
    }

    /** After an array is made. */
    public static void made(@Nullable Object array, @Nullable Context context) {
        if (array != null) {
            ArrayAliases.made(array, (AccessTracker) context);
        }
    }

    /** Before an array is stored in a field of {@code holder}, which is null while it is under construction. */
    public static void stored(@Nullable Object holder, @Nullable Object array, @Nullable Context context) {
        if (array != null) {
            ArrayAliases.stored(holder, array, (AccessTracker) context);
        }
    }

    /** Before an array is stored as an element of {@code rows}. */
    public static void storedRow(@Nullable Object rows, @Nullable Object row, @Nullable Context context) {
        if (rows != null && row != null) {
            ArrayAliases.storedRow(rows, row, (AccessTracker) context);
        }
    }

    /** Before an array is captured by an action that nothing but its event will hold. */
    public static void captured(@Nullable Object array, @Nullable Context context) {
        stored(null, array, context);
    }

    /** Before a value that may be an array goes where its holders cannot be counted. */
    public static void escapes(@Nullable Object value, @Nullable Context context) {
        if (value != null) {
            ArrayAliases.escapes(value, (AccessTracker) context);
        }
    }

    /** After deserialization, which stores arrays unseen. */
    public static void deserialized(@Nullable Object root) {
        ObjectGraph.walk(root, object -> {
            escapes(object, null);
            if (ObjectGraph.mayHideReferences(object)) {
                SideTable.tagAllArrays("deserializes a " + object.getClass().getName());
            }
        });
    }

    /** Before a call of code that may use the model's fields and methods with no hook. */
    public static void reflective(String cause, @Nullable Context context) {
        Barriers.runAlone(SlowPathKind.REFLECTION, cause, context);
        SideTable.tagAllArrays(cause);
    }

    /** Before a method handle is invoked. A direct one only moves its arguments and its result, which have hooks. */
    public static void invokes(@Nullable Object handle, @Nullable Context context) {
        if (isComposed(handle)) {
            reflective("invokes a composed method handle", context);
        }
    }

    static boolean isComposed(@Nullable Object handle) {
        return handle != null && !handle.getClass().getName().startsWith("java.lang.invoke.DirectMethodHandle");
    }
}
