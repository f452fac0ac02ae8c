package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import models.inexact.Everyday;
import models.inexact.Mirrors;
import models.inexact.Tokens;
import org.junit.jupiter.api.Test;

/** Approximated rollbacks and de-routing, and the exact features beside them. */
class InexactIT {
    @Test
    void prioritiesObserversAndUniformEventsAreExact() {
        Oracle oracle = Oracle.of(Fork.of(Everyday.class));
        oracle.assertSameOn(2);
        assertThat(oracle.assertSameUnderStress(3, 1).stats().text("approximate"))
                .isEqualTo("false");
    }

    @Test
    void whatARollbackLosesIsRebuiltBeforeAnyoneSeesIt() {
        Oracle oracle = Oracle.of(Fork.of(Mirrors.class));
        assertThat(oracle.expected().stdout()).contains("errors 0");
        assertThat(oracle.expected().stats().text("approximate")).isEqualTo("false");
        for (int workers = 2; workers <= 3; workers++) {
            Stats stats = oracle.assertSameUnderStress(workers, workers).stats();
            assertThat(stats.text("approximate")).isEqualTo("true");
            assertThat(stats.count("rebuilds")).isPositive();
            assertThat(stats.notes()).anyMatch(note -> note.contains("the result is approximate"));
        }
    }

    @Test
    void onlyTheCoreIsSavedUnlessApproximationIsOff() {
        Fork model = Fork.of(Mirrors.class, "forgetful");
        Oracle oracle = Oracle.of(model);
        Fork stressed = model.parallel(2).option("stress", 1);
        String exactCore = oracle.expected().stdout().replaceAll("errors.*\\s*", "");
        assertThat(stressed.run().assertSuccess().stdout())
                .startsWith(exactCore)
                .doesNotContain("errors 0");

        Stats exact = oracle.assertSame(stressed.option("approximate", "off")).stats();
        assertThat(exact.count("rollbacks")).isPositive();
        assertThat(exact.text("approximate")).isEqualTo("false");
    }

    @Test
    void cancellationsAndRollbacksFollowDeroutedEvents() {
        Stats free = Oracle.of(Fork.of(Tokens.class, "rinac"))
                .assertSameUnderStress(3, 1)
                .stats();
        assertThat(free.count("deroutedEvents")).isPositive();
        assertThat(free.count("densitySpread")).isGreaterThan(2);

        Stats controlled = Oracle.of(Fork.of(Tokens.class, "controlled"))
                .assertSameUnderStress(2, 2)
                .stats();
        assertThat(controlled.count("deroutedEvents")).isPositive();
        assertThat(controlled.count("densitySpread")).isBetween(1L, 2L);
        assertThat(controlled.text("approximate")).isEqualTo("true");
    }
}
