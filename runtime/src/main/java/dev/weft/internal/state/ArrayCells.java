package dev.weft.internal.state;

import java.lang.reflect.Array;
import java.util.Objects;

/** Saves and restores the elements of arrays of any type. Where the type is known, the compiler drops the other cases. */
public final class ArrayCells {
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

    static void saveRange(Object array, int from, int count, UndoLog log) {
        Object copy = Array.newInstance(array.getClass().getComponentType(), count);
        System.arraycopy(array, from, copy, 0, count);
        log.addBytes(8L * count);
        log.putReference(copy);
        log.putBits(~from);
        log.putReference(array);
    }

    static void restore(Object array, UndoLog log) {
        int index = (int) log.takeBits();
        if (index < 0) {
            Object copy = Objects.requireNonNull(log.takeReference());
            System.arraycopy(copy, 0, array, ~index, length(copy));
        } else if (array instanceof Object[] references) {
            references[index] = log.takeReference();
        } else {
            setBits(array, index, log.takeBits());
        }
    }

    private static long bits(Object array, int index) {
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
