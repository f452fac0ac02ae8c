package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Holds woven runs of a model against its unwoven run.
 *
 * <pre>{@code
 * Oracle.of(Fork.of(Ring.class)).assertSameEverywhere();
 * }</pre>
 */
final class Oracle {
    private static final long STRESS_SEED = 1;

    private final Fork model;
    private final Outcome expected;

    private Oracle(Fork model, Outcome expected) {
        this.model = model;
        this.expected = expected;
    }

    /**
     * Runs {@code model}, which is unwoven. It must succeed and print something to compare. It has no barriers for the optimising
     * compiler to move, and is too short to repay that compiler's work.
     */
    static Oracle of(Fork model) {
        Outcome expected = model.unoptimised().run().assertSuccess();
        assertThat(expected.stdout()).as("the output of %s", expected).isNotBlank();
        assertThat(expected.stats().text("engine")).as("the oracle's engine").isEqualTo("sequential");
        return new Oracle(model, expected);
    }

    Outcome expected() {
        return expected;
    }

    /** Asserts the same output on 1, 2 and 4 workers and under stress. Returns the stressed run. */
    Outcome assertSameEverywhere() {
        assertSameOn(1);
        assertSameOn(2);
        assertSameOn(4);
        return assertSameUnderStress(2, STRESS_SEED);
    }

    /** Asserts the same output, from a run that did use the parallel engine. */
    Outcome assertSameOn(int workers) {
        Outcome outcome = assertSame(model.parallel(workers));
        assertThat(outcome.stats().text("engine"))
                .as("the engine of %s", outcome)
                .isEqualTo("parallel");
        assertThat(outcome.stats().count("workers"))
                .as("the workers of %s", outcome)
                .isEqualTo(workers);
        return outcome;
    }

    /** Asserts the same output, from a run that did roll back and undo events. */
    Outcome assertSameUnderStress(int workers, long seed) {
        Outcome outcome = assertSame(model.parallel(workers).option("stress", seed));
        assertThat(outcome.stats().count("rollbacks"))
                .as("the rollbacks of %s", outcome)
                .isPositive();
        assertThat(outcome.stats().undoneEvents())
                .as("the undone events of %s", outcome)
                .isPositive();
        return outcome;
    }

    /** Asserts that {@code variant} succeeds with no JVM warning, prints the same and commits as many events. */
    Outcome assertSame(Fork variant) {
        Outcome outcome = variant.run().assertSuccess();
        assertThat(outcome.stdout()).as("the output of %s", outcome.command()).isEqualTo(expected.stdout());
        assertThat(outcome.stats().count("committedEvents"))
                .as("the committed events of %s", outcome.command())
                .isEqualTo(expected.stats().count("committedEvents"));
        return outcome;
    }
}
