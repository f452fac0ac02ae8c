package dev.weft.internal.state;

import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.ArrayCells;
import org.jspecify.annotations.Nullable;

/**
 * Fills the context's array registers, which hot loops test in line. A key numbers a place in the code, and its low bits pick
 * the register.
 */
public final class ArrayRegisters {
    private static final int REGISTER_BITS = 3;
    private static final int REGISTER_MASK = (1 << REGISTER_BITS) - 1;

    private final AccessTracker context;

    /** A bit for each register that may be in use, those for reading above the others. */
    private int used;

    ArrayRegisters(AccessTracker context) {
        this.context = context;
    }

    void reset() {
        for (; used != 0; used &= used - 1) {
            int register = Integer.numberOfTrailingZeros(used);
            if (register > REGISTER_MASK) {
                setChecked(register, null);
            } else {
                setSaved(register, null);
            }
        }
    }

    @OutOfLine
    public void read(Object array, int key) {
        int length = ArrayCells.length(array);
        context.arrays.read(array, length, 0, length);
        keepChecked(array, key);
    }

    @OutOfLine
    public void prepareRead(Object array, int key) {
        if (isOwn(array)) {
            keepChecked(array, key);
        }
    }

    @OutOfLine
    public void write(Object array, int index, int key) {
        int length = ArrayCells.length(array);
        if (array == context.covered
                || (index >= 0 && index < length && context.arrays.write(array, length, index, key >> REGISTER_BITS))) {
            keepSaved(array, key);
        }
    }

    @OutOfLine
    public void prepareWrite(Object array, int key) {
        int length = ArrayCells.length(array);
        if (array == context.covered
                || (length > 0
                        && isOwnCore(array, length)
                        && context.arrays.expect(array, length, key >> REGISTER_BITS))) {
            keepSaved(array, key);
        }
    }

    /** Whether an array, whose holder if it has just one is the running process's, is that process's too. */
    public boolean isOwn(Object array) {
        int length = ArrayCells.length(array);
        return !SideTable.mayGuardLength(length, ArrayCells.kind(array)) || isOwnCore(array, length);
    }

    private boolean isOwnCore(Object array, int length) {
        Tag tag = context.loose.contains(array) ? null : SideTable.tagOf(array, length);
        return tag == null
                || tag.weft$stamp() == context.stamp
                || (tag.weft$owner() == context.home && tag.weft$stamp() >= 0);
    }

    private void keepChecked(Object array, int key) {
        used |= 1 << (REGISTER_MASK + 1 + (key & REGISTER_MASK));
        context.untidy = true;
        setChecked(key, array);
    }

    private void keepSaved(Object array, int key) {
        used |= 1 << (key & REGISTER_MASK);
        context.untidy = true;
        setSaved(key, array);
    }

    private void setChecked(int key, @Nullable Object array) {
        switch (key & REGISTER_MASK) {
            case 0 -> context.checked0 = array;
            case 1 -> context.checked1 = array;
            case 2 -> context.checked2 = array;
            case 3 -> context.checked3 = array;
            case 4 -> context.checked4 = array;
            case 5 -> context.checked5 = array;
            case 6 -> context.checked6 = array;
            default -> context.checked7 = array;
        }
    }

    private void setSaved(int key, @Nullable Object array) {
        switch (key & REGISTER_MASK) {
            case 0 -> context.saved0 = array;
            case 1 -> context.saved1 = array;
            case 2 -> context.saved2 = array;
            case 3 -> context.saved3 = array;
            case 4 -> context.saved4 = array;
            case 5 -> context.saved5 = array;
            case 6 -> context.saved6 = array;
            default -> context.saved7 = array;
        }
    }
}
