package dev.weft.internal.state;

import dev.weft.internal.jit.OutOfLine;
import java.lang.reflect.Array;
import java.util.Objects;

/** Saves and restores the elements of arrays of any type. Where the type is known, the compiler drops the other cases. */
public final class ArrayCells {
    /** In place of an index. The complement of an index, which starts a range, is never this. */
    private static final int SHIFT = Integer.MIN_VALUE;

    private static final int SHORT_RANGE = 32;
    private static final int LONG_RANGE = 1 << 14;

    private ArrayCells() {}

    /** Returns the length, or 0 for an object that is no array. */
    public static int length(Object array) {
        if (array instanceof Object[] references) {
            return references.length;
        } else if (array instanceof int[] ints) {
            return ints.length;
        } else if (array instanceof double[] doubles) {
            return doubles.length;
        } else if (array instanceof long[] longs) {
            return longs.length;
        }
        return narrowLength(array);
    }

    private static int narrowLength(Object array) {
        if (array instanceof byte[] bytes) {
            return bytes.length;
        } else if (array instanceof boolean[] flags) {
            return flags.length;
        } else if (array instanceof char[] chars) {
            return chars.length;
        } else if (array instanceof float[] floats) {
            return floats.length;
        }
        return array instanceof short[] shorts ? shorts.length : 0;
    }

    static void saveElement(Object array, int index, UndoLog log) {
        if (array instanceof Object[] references) {
            log.putReference(references[index]);
        } else {
            log.putBits(bits(array, index));
        }
        log.putBits(index);
        log.putReference(array);
    }

    @OutOfLine
    public static void saveRange(Object array, int from, int count, UndoLog log) {
        if (array instanceof Object[] references) {
            log.putReferences(references, from, count);
        } else if (isKeptAsBits(array, count)) {
            int at = log.reserveBits(count);
            copyBits(array, from, log.bits(), at, count);
        } else {
            Object copy = Array.newInstance(array.getClass().getComponentType(), count);
            System.arraycopy(array, from, copy, 0, count);
            log.addBytes(8L * count);
            log.putReference(copy);
        }
        log.putBits(count);
        log.putBits(~from);
        log.putReference(array);
    }

    static void saveShift(Object array, int from, int to, int count, UndoLog log) {
        log.putBits(from);
        log.putBits(to);
        log.putBits(count);
        log.putBits(SHIFT);
        log.putReference(array);
    }

    @OutOfLine
    static void restore(Object array, UndoLog log) {
        int index = (int) log.takeBits();
        if (index == SHIFT) {
            int count = (int) log.takeBits();
            int to = (int) log.takeBits();
            System.arraycopy(array, to, array, (int) log.takeBits(), count);
        } else if (index < 0) {
            restoreRange(array, ~index, (int) log.takeBits(), log);
        } else if (array instanceof Object[] references) {
            references[index] = log.takeReference();
        } else {
            setBits(array, index, log.takeBits());
        }
    }

    /** The log's own arrays are reused, so they are cheaper than a copy, unless that is very long or much narrower. */
    private static boolean isKeptAsBits(Object array, int count) {
        return count <= SHORT_RANGE
                || (count <= LONG_RANGE
                        && (array instanceof double[] || array instanceof long[] || array instanceof int[]));
    }

    private static void copyBits(Object array, int from, long[] bits, int at, int count) {
        if (array instanceof long[] longs) {
            System.arraycopy(longs, from, bits, at, count);
        } else if (array instanceof double[] doubles) {
            for (int i = 0; i < count; i++) {
                bits[at + i] = Double.doubleToRawLongBits(doubles[from + i]);
            }
        } else if (array instanceof int[] ints) {
            for (int i = 0; i < count; i++) {
                bits[at + i] = ints[from + i];
            }
        } else {
            for (int i = 0; i < count; i++) {
                bits[at + i] = bits(array, from + i);
            }
        }
    }

    private static void restoreRange(Object array, int from, int count, UndoLog log) {
        if (array instanceof Object[] references) {
            log.takeReferences(references, from, count);
        } else if (isKeptAsBits(array, count)) {
            for (int i = count - 1; i >= 0; i--) {
                setBits(array, from + i, log.takeBits());
            }
        } else {
            System.arraycopy(Objects.requireNonNull(log.takeReference()), 0, array, from, count);
        }
    }

    /** Returns the raw bits of an element of an array of primitives. */
    public static long bits(Object array, int index) {
        if (array instanceof int[] ints) {
            return ints[index];
        } else if (array instanceof double[] doubles) {
            return Double.doubleToRawLongBits(doubles[index]);
        } else if (array instanceof long[] longs) {
            return longs[index];
        } else if (array instanceof byte[] bytes) {
            return bytes[index];
        } else if (array instanceof boolean[] flags) {
            return flags[index] ? 1 : 0;
        } else if (array instanceof char[] chars) {
            return chars[index];
        } else if (array instanceof float[] floats) {
            return Float.floatToRawIntBits(floats[index]);
        }
        return ((short[]) array)[index];
    }

    private static void setBits(Object array, int index, long bits) {
        if (array instanceof int[] ints) {
            ints[index] = (int) bits;
        } else if (array instanceof double[] doubles) {
            doubles[index] = Double.longBitsToDouble(bits);
        } else if (array instanceof long[] longs) {
            longs[index] = bits;
        } else if (array instanceof byte[] bytes) {
            bytes[index] = (byte) bits;
        } else if (array instanceof boolean[] flags) {
            flags[index] = bits != 0;
        } else if (array instanceof char[] chars) {
            chars[index] = (char) bits;
        } else if (array instanceof float[] floats) {
            floats[index] = Float.intBitsToFloat((int) bits);
        } else {
            ((short[]) array)[index] = (short) bits;
        }
    }
}
