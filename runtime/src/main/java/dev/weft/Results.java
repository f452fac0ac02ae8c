package dev.weft;

import dev.weft.internal.results.Result;
import dev.weft.internal.run.RecordedResult;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ThreadContext;
import java.util.Objects;

/**
 * The named numbers that one run of a model's program gives. {@code weft run} shows them, and with
 * {@code --replications} writes them as CSV and estimates their means. The option {@code results} writes them
 * to a file, also under plain {@code java}, with a row for each seed. With neither they are dropped.
 */
public final class Results {
    private static final int MAX_NAME_LENGTH = 200;

    private Results() {}

    /**
     * Sets the result {@code name} to {@code value}, replacing any earlier value. NaN says that this run has no value,
     * as for the mean of no observations.
     *
     * <p>Any thread may call this at any time. Inside an event it takes effect as {@link Sim#onCommit} does: in event
     * order, and only if the event really happens.
     *
     * @throws IllegalArgumentException if the name is blank or has more than 200 characters
     */
    public static void record(String name, double value) {
        if (Objects.requireNonNull(name, "the result's name is null").isBlank()) {
            throw new IllegalArgumentException("the result's name is blank");
        } else if (name.length() > MAX_NAME_LENGTH) {
            throw new IllegalArgumentException(
                    "the result's name has " + name.length() + " characters, and the limit is " + MAX_NAME_LENGTH);
        }
        EventRunner runner = ThreadContext.runner();
        if (runner == null) {
            new RecordedResult(new Result(name, value, 1)).run();
        } else if (RecordedResult.isWanted(runner.simulation())) {
            runner.onCommit(new RecordedResult(new Result(name, value, 1)));
        }
    }
}
