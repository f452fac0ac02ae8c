package dev.weft.internal.undo;

import dev.weft.internal.jit.OutOfLine;
import java.util.Objects;

/** Saves and restores the elements of arrays of any type. Where the type is known, the compiler drops the other cases. */
public final class ArrayCells {
    /** In place of an index. The complement of an index, which starts a range, is never this. */
    private static final int SHIFT = Integer.MIN_VALUE;

    /** Up to so many elements are saved one by one. */
    private static final int SHORT_RANGE = 4;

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

    /** Numbers the types of elements from 0 to 7, in the order of the JVM's instructions that load them. */
    public static int kind(Object array) {
        return array instanceof Object[]
                ? 4
                : array instanceof int[] ? 0 : array instanceof double[] ? 3 : otherKind(array);
    }

    private static int otherKind(Object array) {
        if (array instanceof long[]) {
            return 1;
        } else if (array instanceof float[]) {
            return 2;
        }
        return array instanceof char[] ? 6 : array instanceof short[] ? 7 : 5;
    }

    static int elementBytes(Object array) {
        return switch (kind(array)) {
            case 1, 3 -> Long.BYTES;
            case 5 -> Byte.BYTES;
            case 6, 7 -> Short.BYTES;
            default -> Integer.BYTES;
        };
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

    public static void saveElement(Object array, int index, UndoLog log) {
        if (array instanceof Object[] references) {
            log.putElement(references, index, references[index]);
        } else {
            log.putElement(array, index, bits(array, index));
        }
    }

    @OutOfLine
    public static void saveRange(Object array, int from, int count, UndoLog log) {
        if (array instanceof Object[] references) {
            log.putReferences(references, from, count);
        } else if (count <= SHORT_RANGE) {
            for (int i = 0; i < count; i++) {
                log.putBits(bits(array, from + i));
            }
        } else {
            log.copies().put(array, from, count, log);
        }
        log.putBits(count);
        log.putBits(~from);
        log.putReference(array);
    }

    public static void saveShift(Object array, int from, int to, int count, UndoLog log) {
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

    private static void restoreRange(Object array, int from, int count, UndoLog log) {
        if (array instanceof Object[] references) {
            log.takeReferences(references, from, count);
        } else if (count <= SHORT_RANGE) {
            for (int i = count - 1; i >= 0; i--) {
                setBits(array, from + i, log.takeBits());
            }
        } else {
            System.arraycopy(Objects.requireNonNull(log.takeReference()), (int) log.takeBits(), array, from, count);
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
