package dev.weft.internal.results;

/** The last value of a name that was recorded {@code times} times. */
public record Result(String name, double value, long times) {
    Result followedBy(Result later) {
        return new Result(name, later.value, times + later.times);
    }
}
