package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.phold.BufferPhold;
import dev.weft.samples.rescue.Rescue;
import dev.weft.samples.tuberculosis.Tuberculosis;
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

    @Test
    void approximatedBuffersLeaveTheCountsExact() {
        Fork model = Fork.of(
                BufferPhold.class,
                "processes=16",
                "words=16",
                "end=400",
                "period=40",
                "approximate=0.8",
                "rebuilt=0.5");
        Oracle oracle = Oracle.of(model);
        Fork stressed = model.parallel(2).option("stress", 1);
        Outcome approximate = stressed.run().assertSuccess();
        assertThat(approximate.stats().count("rebuilds")).isPositive();
        assertThat(approximate.stdout()).startsWith(oracle.expected().stdout().replaceAll("checksum.*\\s*", ""));
        assertThat(oracle.assertSame(stressed.option("approximate", "off"))
                        .stats()
                        .count("rollbacks"))
                .isPositive();
    }

    /** From seed to seed, the new infections of an exact run vary by about 3%. */
    @Test
    void approximatedTuberculosisKeepsEveryoneAndItsEpidemic() {
        Fork model = Fork.of(
                Tuberculosis.class,
                "side=6",
                "people=36000",
                "days=4",
                "contagion=1.5",
                "sickening=0.05",
                "approximate=on");
        long exact = newInfections(model.run());

        Outcome approximate = model.parallel(2).option("stress", 1).run();

        assertThat(approximate.stats().count("rebuilds")).isPositive();
        assertThat(approximate.stdout()).contains("36,000 people");
        assertThat(exact).isGreaterThan(5000);
        assertThat(newInfections(approximate)).isCloseTo(exact, withinPercentage(20));
    }

    @Test
    void rescueIsExactUnlessItAsksAndThenKeepsItsBound() {
        Oracle.of(Fork.of(Rescue.class, "side=3", "coverage=0.8")).assertSameUnderStress(2, 1);
        Stats stats = Fork.of(Rescue.class, "side=4", "uncertainty=4", "coverage=0.8", "routing=controlled", "emax=2")
                .parallel(2)
                .option("stress", 1)
                .run()
                .assertSuccess()
                .stats();
        assertThat(stats.count("deroutedEvents")).isPositive();
        assertThat(stats.count("densitySpread")).isBetween(1L, 2L);
    }

    private static long newInfections(Outcome outcome) {
        return Long.parseLong(outcome.assertSuccess()
                .stdout()
                .replaceFirst("(?s).*new infections", "")
                .replaceAll("\\D", ""));
    }
}
