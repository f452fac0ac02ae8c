package dev.weft.internal.state;

import java.util.concurrent.atomic.AtomicLong;

/** Hands out execution stamps, which are unique in the JVM, in blocks so that workers share no counter. */
public final class Stamps {
    private static final int BLOCK_BITS = 24;
    private static final AtomicLong BLOCKS = new AtomicLong();

    private Stamps() {}

    /** Returns a stamp that {@code count} unused ones follow: {@code last}, unless that is 0 or its block is full. */
    static long reserve(long last, int count) {
        return last != 0 && block(last) == block(last + count) ? last : BLOCKS.incrementAndGet() << BLOCK_BITS;
    }

    public static int block(long stamp) {
        return (int) (stamp >>> BLOCK_BITS);
    }
}
