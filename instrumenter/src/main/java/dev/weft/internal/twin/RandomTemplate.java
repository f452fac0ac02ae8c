package dev.weft.internal.twin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Random;

/** {@link Random} with its state in plain fields. Its specification fixes both algorithms. */
class RandomTemplate extends Random {
    private static final long serialVersionUID = 1;
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long INCREMENT = 11;
    private static final int STATE_BITS = 48;
    private static final long MASK = (1L << STATE_BITS) - 1;

    /** The serial form ends with a flag, the spare value, the state and an end marker. */
    private static final int SERIAL_TAIL = 1 + Double.BYTES + Long.BYTES + 1;

    // No initialisers: the real constructor calls setSeed before they would run.
    private long state;
    private double spare;
    private boolean hasSpare;

    public RandomTemplate(long seed) {
        super(seed);
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void setSeed(long seed) {
        state = (seed ^ MULTIPLIER) & MASK;
        hasSpare = false;
    }

    @Override
    protected int next(int bits) {
        state = (state * MULTIPLIER + INCREMENT) & MASK;
        return (int) (state >>> (STATE_BITS - bits));
    }

    /** Marsaglia's polar method, which yields two values at a time. */
    @Override
    public synchronized double nextGaussian() {
        if (hasSpare) {
            hasSpare = false;
            return spare;
        }
        while (true) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square < 1 && square != 0) {
                double scale = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
                spare = y * scale;
                hasSpare = true;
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
                .put((byte) (hasSpare ? 1 : 0))
                .putDouble(spare)
                .putLong(state);
        return new ObjectInputStream(new ByteArrayInputStream(form)).readObject();
    }
}
