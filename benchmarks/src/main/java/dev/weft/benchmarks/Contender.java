package dev.weft.benchmarks;

/** One side of a comparison. */
interface Contender {
    String label();

    Outcome run();

    /** Whether it prints a result that the other sides must match. */
    default boolean printsResult() {
        return true;
    }
}
