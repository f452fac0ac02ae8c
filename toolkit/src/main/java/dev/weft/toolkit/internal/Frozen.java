package dev.weft.toolkit.internal;

/**
 * A table of numbers that cannot change. Weft must assume that an array may be written, so one that an event made belongs
 * to a process, and others wait for it. A string has no owner, and holds any sixteen bits in each character.
 */
public final class Frozen {
    private final String bits;

    private Frozen(char[] bits) {
        this.bits = new String(bits);
    }

    public static Frozen of(int[] values) {
        char[] bits = new char[Math.multiplyExact(values.length, 2)];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (char) (values[i / 2] >>> (16 * (i % 2)));
        }
        return new Frozen(bits);
    }

    public static Frozen of(double[] values) {
        char[] bits = new char[Math.multiplyExact(values.length, 4)];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (char) (Double.doubleToRawLongBits(values[i / 4]) >>> (16 * (i % 4)));
        }
        return new Frozen(bits);
    }

    public int intAt(int index) {
        return bits.charAt(2 * index) | (bits.charAt(2 * index + 1) << 16);
    }

    public double doubleAt(int index) {
        return Double.longBitsToDouble(Integer.toUnsignedLong(intAt(2 * index)) | ((long) intAt(2 * index + 1) << 32));
    }
}
