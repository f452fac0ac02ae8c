package dev.weft.hooks;

import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.ThreadContext;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import org.jspecify.annotations.Nullable;

/** Repeatable stand-ins for the JDK's sources of chance. */
public final class Chance {
    private static final Random AMBIENT = new Ambient();

    private Chance() {}

    /** Stands in for {@link Math#random}. */
    public static double random() {
        return ThreadContext.chance().nextDouble();
    }

    /** Returns the seed of a generator that is made without one. */
    public static long seed() {
        return ThreadContext.chance().nextLong();
    }

    /** Stands in for {@link RandomGenerator#getDefault}. */
    public static RandomGenerator generator() {
        return generator(RandomGeneratorFactory.getDefault());
    }

    /** Stands in for {@link RandomGenerator#of}. */
    public static RandomGenerator generator(String name) {
        return generator(RandomGeneratorFactory.of(name));
    }

    /** Stands in for {@link RandomGeneratorFactory#create()}. A source of true chance takes no seed. */
    public static RandomGenerator generator(RandomGeneratorFactory<?> factory) {
        ThreadContext.runAlone("makes a generator through java.util.random.RandomGeneratorFactory");
        return factory.isStochastic() ? factory.create() : factory.create(seed());
    }

    /** Stands in for {@link Collections#shuffle(List)}. */
    public static void shuffle(List<?> list) {
        Collections.shuffle(list, AMBIENT);
    }

    /** Stands in for {@link UUID#randomUUID} inside an event. */
    public static UUID randomUUID() {
        if (ThreadContext.runner() == null) {
            return UUID.randomUUID();
        }
        return new UUID((seed() & ~0xF000L) | 0x4000L, (seed() >>> 2) | Long.MIN_VALUE);
    }

    /** Returns the generator to draw from in place of {@code random}. */
    public static @Nullable Random tracked(@Nullable Random random) {
        return random instanceof ThreadLocalRandom ? AMBIENT : random;
    }

    /** Returns the generator to draw from in place of {@code generator}. */
    public static @Nullable RandomGenerator tracked(@Nullable RandomGenerator generator) {
        if (generator instanceof SplittableRandom splittable) {
            return SplitMix.shadowOf(splittable);
        }
        return generator instanceof ThreadLocalRandom ? AMBIENT : generator;
    }

    /** Whether a generator is one of Weft's, which need no hook. The JIT compiler merges this with its own test of the receiver. */
    public static boolean isWefts(@Nullable Object generator) {
        return generator instanceof SplitMix;
    }

    /** Draws from the running process's stream of chance, and has no state itself. */
    private static final class Ambient extends Random {
        private static final long serialVersionUID = 1;

        @Override
        protected int next(int bits) {
            return (int) (seed() >>> (Long.SIZE - bits));
        }

        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized")
        public double nextGaussian() {
            return ThreadContext.chance().nextGaussian();
        }
    }
}
