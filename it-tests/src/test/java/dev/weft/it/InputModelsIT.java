package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import models.Wards;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The toolkit's distributions, arrivals and batch means, shared by all processes. */
class InputModelsIT {
    /** What the unwoven run prints on JDK 17, and so must on any other. */
    private static final String DIGEST = "-157726243638216683";

    @ParameterizedTest
    @ValueSource(strings = {"set-up", "event"})
    void sharedInputModelsCauseNoConflict(String madeIn) {
        Oracle oracle = Oracle.of(Fork.of(Wards.class, madeIn));
        assertThat(oracle.expected().stdout().strip()).isEqualTo(DIGEST);

        for (Outcome outcome : List.of(oracle.assertSameOn(2), oracle.assertSameUnderStress(3, 1))) {
            assertThat(outcome.stats().slowPaths()).isEmpty();
            assertThat(outcome.stats().count("exclusiveEvents")).isZero();
            assertThat(outcome.stats().count("rendezvous")).isZero();
        }
    }

    @Test
    void batchMeansDeferTheirUpdatesAndWarnOnce() {
        Fork model = Fork.of(Wards.class, "batches");
        Oracle oracle = Oracle.of(model);
        List<String> expected = warnings(oracle.expected());
        assertThat(expected).hasSize(2);

        for (Outcome outcome : List.of(oracle.assertSameOn(2), oracle.assertSameUnderStress(3, 1))) {
            Stats stats = outcome.stats();
            assertThat(warnings(outcome)).isEqualTo(expected);
            assertThat(stats.count("deferredUpdates")).isGreaterThan(stats.count("committedEvents") / 4);
            assertThat(stats.count("exclusiveEvents") + stats.count("rendezvous"))
                    .as("%s", stats.slowPaths())
                    .isLessThan(stats.count("committedEvents") / 100);
        }
        assertThat(warnings(oracle.assertSame(model.onNodes(2)))).isEqualTo(expected);
    }

    private static List<String> warnings(Outcome outcome) {
        return outcome.stderr()
                .lines()
                .filter(line -> line.contains("too short to trust"))
                .toList();
    }
}
