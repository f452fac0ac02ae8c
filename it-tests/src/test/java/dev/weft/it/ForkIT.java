package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import models.Endless;
import models.Ring;
import org.junit.jupiter.api.Test;

/** The harness notices what the other tests rely on it to notice. */
class ForkIT {
    @Test
    void capturesOutputAndStats() {
        Outcome outcome = Fork.of(Ring.class, "20").run().assertSuccess();

        assertThat(outcome.stdout()).startsWith(outcome.stats().count("committedEvents") + " events");
        assertThat(outcome.stderr()).isEmpty();
        assertThat(outcome.stats().number("endTime")).isEqualTo(20);
        assertThat(outcome.stats().undoneEvents()).isZero();
    }

    @Test
    void failedRunIsNoSuccess() {
        Outcome outcome = Fork.of(Ring.class, "soon").run();

        assertThatThrownBy(outcome::assertSuccess).hasMessageContaining("NumberFormatException");
        assertThatThrownBy(outcome::stats).hasMessageContaining("the stats file");
    }

    @Test
    void jvmWarningIsNoSuccess() {
        Outcome outcome = Fork.of(Ring.class, "1")
                .jvmFlags("--add-opens=java.base/no.such=ALL-UNNAMED")
                .run();

        assertThat(outcome.exitCode()).isZero();
        assertThatThrownBy(outcome::assertSuccess).hasMessageContaining("WARNING");
    }

    @Test
    void deadlineEndsRunThatHangs() {
        assertThatThrownBy(Fork.of(Endless.class).deadline(Duration.ofSeconds(1))::run)
                .hasMessageContaining("did not end within");
    }

    @Test
    void oracleRejectsOtherOutput() {
        Fork ring = Fork.of(Ring.class, "20");
        Oracle oracle = Oracle.of(ring);

        oracle.assertSame(ring);
        assertThatThrownBy(() -> oracle.assertSame(ring.option("seed", 2))).hasMessageContaining("the output of");
    }
}
