package dev.weft.internal.state;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Yields the two numbers from which {@link SplittableRandom#split} makes a generator: its seed and its step's source. */
final class Splitter implements RandomGenerator.SplittableGenerator {
    private final long second;
    private long next;

    Splitter(long first, long second) {
        this.next = first;
        this.second = second;
    }

    @Override
    public long nextLong() {
        long value = next;
        next = second;
        return value;
    }

    @Override
    public SplittableGenerator split() {
        throw onlyDrawn();
    }

    @Override
    public SplittableGenerator split(SplittableGenerator source) {
        throw onlyDrawn();
    }

    @Override
    public Stream<SplittableGenerator> splits(long count) {
        throw onlyDrawn();
    }

    @Override
    public Stream<SplittableGenerator> splits(SplittableGenerator source) {
        throw onlyDrawn();
    }

    @Override
    public Stream<SplittableGenerator> splits(long count, SplittableGenerator source) {
        throw onlyDrawn();
    }

    private static UnsupportedOperationException onlyDrawn() {
        return new UnsupportedOperationException("a splitter is only drawn from");
    }
}
