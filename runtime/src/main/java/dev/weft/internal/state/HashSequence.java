package dev.weft.internal.state;

/** The numbers behind identity hash codes. Each event has its own sequence, so running it again draws the same ones. */
public final class HashSequence {
    private int drawn;

    public void restart(long key) {
        // Odd numbers only, which leaves zero for objects that drew none.
        drawn = (int) (key ^ (key >>> 32)) | 1;
    }

    public int next() {
        drawn += 2;
        return drawn;
    }

    /** Returns where the sequence stands, which {@link #restart} can return to. */
    public long position() {
        return Integer.toUnsignedLong(drawn);
    }

    /** Turns a drawn number into a hash code, which like the JVM's is never negative. */
    public static int spread(int drawn) {
        return (int) (SplitMix.mix(drawn) >>> 33);
    }
}
