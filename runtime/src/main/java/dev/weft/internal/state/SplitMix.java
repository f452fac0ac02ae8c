package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.random.RandomGenerator.SplittableGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The SplitMix64 generator (Steele, Lea and Flood, 2014), as tracked state. It is behind {@code Sim.random()}, and it draws
 * for a model's {@link SplittableRandom}, whose class is final and whose state cannot be set back.
 */
public final class SplitMix implements RandomGenerator.SplittableGenerator, Tracked {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;
    private static final long MIX_1 = 0xBF58476D1CE4E5B9L;
    private static final long MIX_2 = 0x94D049BB133111EBL;

    /** In place of a process's key. No id is as large, and the key of a name is odd. */
    private static final long NO_PROCESS = 1L << 41;

    private final long gamma;
    private long seed;
    private @Nullable Object owner;
    private long stamp;

    private SplitMix(long seed, long gamma) {
        this.seed = seed;
        this.gamma = gamma;
    }

    /** Returns the stream that a seed and a key pick. */
    public static SplitMix stream(long seed, long key) {
        return new SplitMix(mix(mix(seed + GOLDEN_GAMMA) + mix(key) * GOLDEN_GAMMA), GOLDEN_GAMMA);
    }

    /** Returns the stream that a seed and a name pick for code outside events. */
    public static SplitMix named(long seed, String name) {
        return stream(seed ^ ProcessStreams.keyOf(name), NO_PROCESS);
    }

    /** Returns a stream whose {@link #step} counts from 1. */
    static SplitMix counter() {
        return new SplitMix(0, 1);
    }

    /** Starts anew, at a place that only {@code newSeed} picks. */
    public void restart(long newSeed) {
        step();
        seed = mix(newSeed + GOLDEN_GAMMA);
    }

    /** Returns a process's {@code Sim.random()}. Making it need not be undone, as it starts the same whenever it is made. */
    public static SplitMix randomOf(ProcessControlBlock process) {
        if (process.random == null) {
            process.random = stream(process.simulation.seed, ProcessStreams.keyOf(process));
        }
        return (SplitMix) process.random;
    }

    /** Returns the stream that stands in for {@code Math.random()} and its kin in a process, apart from {@link #randomOf}. */
    public static SplitMix chanceOf(ProcessControlBlock process) {
        if (process.chance == null) {
            process.chance = stream(process.simulation.seed, ~ProcessStreams.keyOf(process));
        }
        return (SplitMix) process.chance;
    }

    /** Returns the generator that takes over from {@code real} where it stood at the first call. */
    public static SplitMix shadowOf(SplittableRandom real) {
        Tag tag = SideTable.intern(real, null, 0);
        Object shadow = tag.shadow;
        return shadow != null ? (SplitMix) shadow : takeOver(real, tag);
    }

    private static SplitMix takeOver(SplittableRandom real, Tag tag) {
        synchronized (tag) {
            if (tag.shadow instanceof SplitMix shadow) {
                return shadow;
            }
            // The output function can be inverted, so two outputs give away the state and its step.
            long first = unmix(real.nextLong());
            long step = unmix(real.nextLong()) - first;
            SplitMix shadow = new SplitMix(first - step, step);
            tag.shadow = shadow;
            return shadow;
        }
    }

    static long mix(long value) {
        long z = (value ^ (value >>> 30)) * MIX_1;
        z = (z ^ (z >>> 27)) * MIX_2;
        return z ^ (z >>> 31);
    }

    private static long unmix(long value) {
        return unshift(unshift(unshift(value, 31) * inverse(MIX_2), 27) * inverse(MIX_1), 30);
    }

    private static long unshift(long value, int shift) {
        return value ^ (value >>> shift) ^ (value >>> shift >>> shift);
    }

    /** Newton's method modulo 2^64: each step doubles the correct bits, from three. */
    private static long inverse(long odd) {
        long inverse = odd;
        for (int i = 0; i < 5; i++) {
            inverse *= 2 - odd * inverse;
        }
        return inverse;
    }

    /** Advances the state, and returns it. */
    public long step() {
        AccessTracker tracker = ThreadContext.context();
        if (tracker != null && stamp != tracker.stamp()) {
            tracker.save(this);
        }
        seed += gamma;
        return seed;
    }

    @Override
    public long nextLong() {
        return mix(step());
    }

    @Override
    public int nextInt() {
        long z = step();
        z = (z ^ (z >>> 33)) * 0x62A9D9ED799705F5L;
        return (int) (((z ^ (z >>> 28)) * 0xCB24D0A5C88C35B3L) >>> 32);
    }

    @Override
    public SplittableGenerator split() {
        return split(new Splitter(nextLong(), step()));
    }

    @Override
    public SplittableGenerator split(SplittableGenerator source) {
        return new SplittableRandom(0).split(source);
    }

    @Override
    public Stream<SplittableGenerator> splits(long count) {
        return splits(count, this);
    }

    @Override
    public Stream<SplittableGenerator> splits(SplittableGenerator source) {
        return splits(Long.MAX_VALUE, source);
    }

    @Override
    public Stream<SplittableGenerator> splits(long count, SplittableGenerator source) {
        // The JDK draws a salt from the generator that is asked. A real one in the same state shows how many draws it
        // takes.
        long state = step() - gamma;
        long gammaSource =
                unshift(unshift(gamma, 33) * inverse(0xC4CEB9FE1A85EC53L), 33) * inverse(0xFF51AFD7ED558CCDL);
        SplittableGenerator real = split(new Splitter(state, unshift(gammaSource, 33)));
        Stream<SplittableGenerator> splits = real.splits(count, source);
        seed = unmix(real.nextLong()) - gamma;
        return splits;
    }

    @Override
    public @Nullable Object weft$owner() {
        return owner;
    }

    @Override
    public void weft$owner(@Nullable Object newOwner) {
        owner = newOwner;
    }

    @Override
    public long weft$stamp() {
        return stamp;
    }

    @Override
    public void weft$stamp(long newStamp) {
        stamp = newStamp;
    }

    @Override
    public void weft$save(Journal journal) {
        journal.putBits(seed);
    }

    @Override
    public void weft$restore(Journal journal) {
        seed = journal.takeBits();
    }

    @Override
    public void weft$arrays(Journal journal) {}
}
