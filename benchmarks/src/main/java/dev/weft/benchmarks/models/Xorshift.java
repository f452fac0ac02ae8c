package dev.weft.benchmarks.models;

/** The models' random numbers and busy work, simple enough for a peer in any language to repeat. */
final class Xorshift {
    private Xorshift() {}

    static long seed(int id) {
        return (id + 1L) * 0x9E3779B97F4A7C15L;
    }

    static long next(long bits) {
        bits ^= bits << 13;
        bits ^= bits >>> 7;
        return bits ^ (bits << 17);
    }

    /** Maps bits to [0, 1). */
    static double uniform(long bits) {
        return (bits >>> 11) * 0x1p-53;
    }

    /** Maps bits to 0.1 + Exp(0.9), whose mean is 1. */
    static double delay(long bits) {
        return 0.1 - 0.9 * Math.log(1 - uniform(bits));
    }

    /** Mixes the time into a state, so that the result depends on the order of events, and works on it. */
    static long work(long state, double time, int rounds) {
        long bits = 31 * state + Double.doubleToRawLongBits(time);
        for (int round = 0; round < rounds; round++) {
            bits = next(bits);
        }
        return bits;
    }
}
