package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import models.tuning.Slices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which the kernel tunes itself happens, shows in the stats file, and leaves the result alone. */
class TuningIT {
    /** More than any machine runs before the deadline. */
    private static final String ENDLESS = "60";

    @ParameterizedTest
    @CsvSource({"full, 7", "full, 20", "incremental, 7"})
    void coastingKeepsTheIdentityOfObjectsAndHandles(String saving, int interval) {
        Fork model =
                Fork.of(Slices.class, "keepers", "3").option("saving", saving).option("interval", interval);

        Stats stats = Oracle.of(model).assertSameUnderStress(2, interval).stats();

        assertThat(stats.count("coastedEvents")).isPositive();
        assertThat(stats.count("fullCheckpoints") > 0).isEqualTo(saving.equals("full"));
    }

    @Test
    void lengthensTheIntervalOfAProcessThatKeepsRewritingItsObjects() {
        assertCounts("rewriters", "intervalChanges");
    }

    @Test
    void choosesFullCheckpointsForAProcessThatScattersWritesOverAnArray() {
        assertThat(assertCounts("scatterers", "modeSwitches").stats().count("fullCheckpoints"))
                .isPositive();
    }

    @Test
    void groupsCliquesWhoseIdsAreInterleavedUnlessGroupsAreOff() {
        Outcome grouped = assertCounts("cliques", "regroupings");

        Fork model = Fork.of(Slices.class, "cliques", slicesOf(grouped));
        Stats off = Oracle.of(model.option("groups", "off")).assertSameOn(2).stats();
        assertThat(off.count("rendezvous")).isPositive();
        assertThat(off.count("regroupings")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"travellers", "laden"})
    void handsTravellersOverWithoutRendezvous(String model) {
        Stats stats =
                Oracle.of(Fork.of(Slices.class, model, "6")).assertSameOn(2).stats();

        assertThat(stats.count("handOvers")).isGreaterThan(stats.count("committedEvents") / 2);
        assertThat(stats.count("rendezvous")).isLessThan(stats.count("committedEvents") / 10);
    }

    @Test
    void letsASenderGoOnUsingWhatItSent() {
        Oracle oracle = Oracle.of(Fork.of(Slices.class, "watched", "4"));

        Stats stats = oracle.assertSameUnderStress(3, 1).stats();

        assertThat(stats.count("handOvers")).isPositive();
        assertThat(stats.count("rendezvous")).isPositive();
    }

    @Test
    void breaksADeadlockBetweenAMonitorOfTheJdksAndAProcessLock() {
        Outcome outcome = runUntil("pricers", "holds a monitor", fork -> fork.parallel(2));

        assertThat(outcome.stats().count("exclusiveEvents")).isPositive();
    }

    @Test
    void movesAProcessThatRoams() {
        assertCounts("roamer", "migrations");
    }

    @Test
    void rebindsAnUnbalancedModel() {
        assertCounts("lopsided", "rebindings");
    }

    @Test
    void saysWhyEventsRanOneAtATime() {
        Outcome outcome = runUntil("chain", "too closely", fork -> fork.woven().option("workers", 2));

        assertThat(outcome.stats().notes()).anyMatch(note -> note.contains("depend on each other too closely"));
        assertThat(outcome.stats().oneThreadReasons()).containsKey("faster");
    }

    private static Outcome assertCounts(String model, String key) {
        Outcome outcome = runUntil(model, key + ".:.[1-9]", fork -> fork.parallel(2));
        assertThat(outcome.stats().count(key)).isPositive();
        return outcome;
    }

    /** Runs until the stats file matches, and compares with an unwoven run of the same length. */
    private static Outcome runUntil(String model, String pattern, UnaryOperator<Fork> setUp) {
        Outcome outcome = setUp.apply(Fork.of(Slices.class, model, ENDLESS, pattern))
                .run()
                .assertSuccess();
        Outcome expected =
                Oracle.of(Fork.of(Slices.class, model, slicesOf(outcome))).expected();
        assertThat(outcome.stdout()).as("the output of %s", outcome.command()).isEqualTo(expected.stdout());
        assertThat(outcome.stats().count("committedEvents"))
                .isEqualTo(expected.stats().count("committedEvents"));
        return outcome;
    }

    private static String slicesOf(Outcome outcome) {
        return outcome.stdout().lines().findFirst().orElseThrow();
    }
}
