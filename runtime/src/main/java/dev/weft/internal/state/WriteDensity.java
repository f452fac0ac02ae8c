package dev.weft.internal.state;

import dev.weft.internal.undo.ArrayCells;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * Learns which places in the code write so much of an array that one copy before their loop is cheaper than saving elements.
 * A new place copies on trial, and is judged by how many elements its event changed. To learn that from single saves would
 * put their slow path in the loop's branch profile, and the JIT compiler would keep it there for good.
 */
final class WriteDensity {
    private static final int PLACES = 1 << 12;

    /** Copying so few elements costs no more than saving two. */
    private static final int ALWAYS_COPIED = 32;

    /** A place may turn out to write little after all, and this bounds what it then wastes. */
    private static final int LONGEST_COPIED_UNASKED = 1 << 14;

    static final int TRIALS = 8;

    /**
     * For each place, the length of the last array that it wrote densely, or else its failed trials, negated. Threads use it
     * without synchronising.
     */
    private static final int[] VERDICTS = new int[PLACES];

    private @Nullable Trial trial;

    private record Trial(int place, Object array, Object before) {}

    /** Whether saving so many elements of an array costs more than copying it. */
    static boolean isWorthCopying(int saved, int length) {
        return saved > ArrayTracker.ALWAYS_SINGLE + length / ArrayTracker.COPY_ADVANTAGE;
    }

    /** Whether a place should copy an array before its first write. */
    boolean shouldCopy(int place, Object array, int length) {
        int verdict = VERDICTS[place];
        if (length <= ALWAYS_COPIED || length == verdict) {
            return true;
        } else if (verdict > 0 || verdict <= -TRIALS || length > LONGEST_COPIED_UNASKED) {
            return false;
        } else if (trial == null) {
            Object before = Array.newInstance(array.getClass().getComponentType(), length);
            System.arraycopy(array, 0, before, 0, length);
            trial = new Trial(place, array, before);
        }
        return true;
    }

    static void foundDense(int place, int length) {
        if (length <= LONGEST_COPIED_UNASKED && VERDICTS[place] != length) {
            VERDICTS[place] = length;
        }
    }

    /** Judges the last event's trial. Another thread may be writing the array by now, which can only mislead it. */
    void eventEnded() {
        Trial ended = trial;
        if (ended != null) {
            trial = null;
            judge(ended);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static void judge(Trial ended) {
        int length = ArrayCells.length(ended.array);
        int changed = 0;
        for (int index = 0; index < length; index++) {
            boolean same = ended.array instanceof Object[] references
                    ? references[index] == ((Object[]) ended.before)[index]
                    : ArrayCells.bits(ended.array, index) == ArrayCells.bits(ended.before, index);
            changed += same ? 0 : 1;
        }
        int verdict = VERDICTS[ended.place];
        if (isWorthCopying(changed, length)) {
            foundDense(ended.place, length);
        } else if (verdict <= 0) {
            VERDICTS[ended.place] = verdict - 1;
        }
    }
}
