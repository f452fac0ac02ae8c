package dev.weft.internal.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * What a caller may assume of a method's own code. Only the speed of a run depends on it, and how soon a doomed event ends.
 *
 * @param leaf whether it has no loop, allocates nothing, and calls only arithmetic and other such methods of its class
 * @param getter whether it is a leaf that writes no field, and reads one of its own class that has a barrier
 * @param returnsField whether it does nothing but return a field of {@code this}
 * @param arrays the arrays in fields of {@code this} that it uses, if it is a short instance method with no loop
 * @param forwardsTo its one use of a field or its one call, if it only loads variables besides
 */
public record MethodSummary(
        boolean leaf,
        boolean getter,
        boolean returnsField,
        List<ArrayUse> arrays,
        @Nullable AbstractInsnNode forwardsTo) {
    static final MethodSummary UNKNOWN = new MethodSummary(false, false, false, List.of(), null);

    /** A value of {@link ArrayUse#row}. */
    public static final int NO_ROW = -1;

    /**
     * A use of the elements of an array in a field, or of one of its rows.
     *
     * @param row the index of the parameter that selects the row whose elements are used, or {@link #NO_ROW}
     */
    public record ArrayUse(FieldInsnNode field, int row, boolean writes) {}

    /** Whether its class has a copy of it for loops to call, and a method that prepares for that. */
    public boolean isAccessor() {
        return !arrays.isEmpty();
    }

    /** Returns the first parameter that selects a row, or {@link #NO_ROW}. */
    public int row() {
        for (ArrayUse use : arrays) {
            if (use.row != NO_ROW) {
                return use.row;
            }
        }
        return NO_ROW;
    }
}
