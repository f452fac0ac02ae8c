package dev.weft.internal.twin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Random;

/** {@link Random} with its state in plain fields. Its specification fixes both algorithms. */
class RandomTemplate extends Random {
    /** This and the names of the fields are those of the real class's serial form, which a subclass's stream holds. */
    private static final long serialVersionUID = 3905348978240129619L;

    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long INCREMENT = 11;
    private static final int STATE_BITS = 48;
    private static final long MASK = (1L << STATE_BITS) - 1;

    /** The serial form ends with a flag, the spare value, the state and an end marker. */
    private static final int SERIAL_TAIL = 1 + Double.BYTES + Long.BYTES + 1;

    // No initialisers: the real constructor calls setSeed before they would run.
    private long seed;
    private double nextNextGaussian;
    private boolean haveNextNextGaussian;

    public RandomTemplate(long start) {
        super(start);
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void setSeed(long start) {
        seed = (start ^ MULTIPLIER) & MASK;
        haveNextNextGaussian = false;
    }

    @Override
    protected int next(int bits) {
        seed = (seed * MULTIPLIER + INCREMENT) & MASK;
        return (int) (seed >>> (STATE_BITS - bits));
    }

    /** Marsaglia's polar method, which yields two values at a time. */
    @Override
    public synchronized double nextGaussian() {
        if (haveNextNextGaussian) {
            haveNextNextGaussian = false;
            return nextNextGaussian;
        }
        while (true) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square < 1 && square != 0) {
                double scale = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
                nextNextGaussian = y * scale;
                haveNextNextGaussian = true;
                return x * scale;
            }
        }
    }

    @Override
    public String toString() {
        Class<?> type = getClass() == RandomTemplate.class ? Random.class : getClass();
        return type.getName() + "@" + Integer.toHexString(hashCode());
    }

    /** A real generator's spare value can only be set through its serial form. */
    private Object writeReplace() throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Random(0));
        }
        byte[] form = bytes.toByteArray();
        java.nio.ByteBuffer.wrap(form, form.length - SERIAL_TAIL, SERIAL_TAIL)
                .put((byte) (haveNextNextGaussian ? 1 : 0))
                .putDouble(nextNextGaussian)
                .putLong(seed);
        return new ObjectInputStream(new ByteArrayInputStream(form)).readObject();
    }

    /** The real class has such a method, so its part of a stream ends with a marker. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
    }
}
