package dev.weft.internal.classes;

import java.util.List;

/** The internal names of the JDK's types of random number generator. */
public final class Generators {
    public static final String GENERATOR = "java/util/random/RandomGenerator";
    public static final String RANDOM = "java/util/Random";
    public static final String SPLITTABLE = "java/util/SplittableRandom";
    public static final String THREAD_LOCAL = "java/util/concurrent/ThreadLocalRandom";
    public static final List<String> ALL = List.of(GENERATOR, RANDOM, SPLITTABLE, THREAD_LOCAL);

    private Generators() {}
}
