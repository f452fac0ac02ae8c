package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.Stats.SlowPath;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import models.assumptions.Callbacks;
import models.assumptions.Consoles;
import models.assumptions.Fields;
import models.assumptions.Initialisations;
import models.assumptions.Iterators;
import models.assumptions.JvmWide;
import models.assumptions.LookUps;
import models.assumptions.Loops;
import models.assumptions.Parcels;
import models.assumptions.Peer;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a check is dropped on an assumption, a model breaks that assumption in mid-run and still gets the unwoven result. */
class AssumptionsIT {
    private static final String FIRST_WRITE = "is the first to write a field that other processes have read";

    @TempDir
    Path folder;

    @Test
    void aFieldThatNoEventWritesTakesNoRendezvous() {
        for (ScenarioRun run : assertSameUnderStress(Fields.class, "neverWritten")) {
            assertThat(run.stats("neverWritten").count("rendezvous")).isZero();
            assertThat(run.stats("neverWritten").slowPaths()).isEmpty();
        }
    }

    @Test
    void theFirstWriteToSuchAFieldRunsAlone() {
        String[] scenarios = {"writtenLate", "writtenLateInLoop", "secondFieldWrittenLate", "writtenByEffect"};
        for (ScenarioRun run : assertSameUnderStress(Fields.class, scenarios)) {
            for (String scenario : scenarios) {
                assertThat(run.stats(scenario).count("rendezvous")).as(scenario).isPositive();
            }
        }

        // Under stress a pause for another reason may come first, and then serves as well.
        ScenarioRun calm = run(fork -> fork.parallel(1), Fields.class, scenarios);
        for (String scenario : scenarios) {
            assertThat(calm.stats(scenario).slowPaths())
                    .as(scenario)
                    .extracting(SlowPath::cause)
                    .contains(FIRST_WRITE);
        }
    }

    @Test
    void aLookAheadChangesNothingWhateverItMeets() {
        assertSameUnderStress(LookUps.class, "keysAhead", "entriesAhead");
    }

    @Test
    void anArrayThatOnlyAnEventHoldsMayGetAnotherHolder() {
        assertSameUnderStress(Parcels.class, "handedOn", "sentTwice", "keptAsWell");
    }

    @Test
    void anObjectThatChangesProcessUnseenChangesOwner() {
        String scenario = "changesProcessUnseen";
        assertSameUnderStress(Fields.class, scenario);

        // One worker undoes nothing, so no rendezvous is counted twice.
        Stats stats = ScenarioRun.of(folder, fork -> fork.parallel(1), Fields.class, scenario)
                .stats(scenario);
        assertThat(stats.count("rendezvous")).isBetween((long) Peer.PROCESSES, Peer.PROCESSES * Peer.TICKS * 3L / 4);
    }

    @Test
    void anIteratorIsCheckedAgainInEachEvent() {
        assertSameUnderStress(
                Iterators.class, "overOwn", "overForeign", "overShared", "handedOn", "keptOfImmutableList");
    }

    @Test
    void aPreparedLoopCopesWithAnotherArrayOrReceiver() {
        assertSameUnderStress(
                Loops.class, "arrayBecomesShared", "arrayIsSwappedInLoop", "arrayIsAnothers", "receiverIsSubclass");
    }

    @Test
    void copiedCodeWordsANullAsTheOriginalDoes() {
        ScenarioRun run = assertSameUnderStress(Loops.class, "nullsInAccessors", "splitScans", "nullAfterSlowPath")
                .get(0);
        assertThat(String.join("\n", run.lines("nullsInAccessors")))
                .contains(
                        "\"grid\" is null",
                        "\"this.rows[row]\" is null",
                        "slot(int)\" is null",
                        "rank(int)]\" is null");
        assertThat(run.lines("splitScans")).anyMatch(line -> line.endsWith("\"item\" is null"));
        assertThat(run.lines("nullAfterSlowPath")).anyMatch(line -> line.endsWith("\"right\" is null"));
        assertThat(run.stats("splitScans").count("rendezvous")).isPositive();
    }

    @Test
    void jdkCodeWritesAndCallsBackNothingUnseen() {
        assertSameUnderStress(
                Callbacks.class,
                "collectsIntoKeptMap",
                "shiftsInsideSort",
                "fillsKeptArray",
                "consumesKeptStream",
                "comparesThroughGetter",
                "callsBackOnOtherThreads",
                "keepsEncoder",
                "readsViewsOnce");
    }

    @Test
    void rewrittenCallsAnswerAsTheOriginalsDo() {
        assertSameUnderStress(
                Callbacks.class, "hashesEnumsOneWay", "drawsFromFactorysGenerator", "callsMethodReferenceOnNull");
    }

    @Test
    void initialisersRunWhenTheyWouldUnwoven() {
        ScenarioRun run = assertSameUnderStress(Initialisations.class, "byLambda", "notByScan")
                .get(0);

        assertThat(run.lines("byLambda"))
                .containsSubsequence("full price", "Dated at 201.0 in 0", "Marker at 221.0 in 0");
    }

    @Test
    void theConsoleGetsWhatItWouldUnwoven() {
        assertSameUnderStress(
                Consoles.class, "halfAFormat", "asAnotherType", "keptAndCompared", "ownPrintStream", "ownOutputStream");
    }

    @Test
    void allNodesHaveOneJvmsState() {
        Fork jvmWide = ScenarioRun.fork(JvmWide.class, "staticLambdas", "collectors", "inheritedStatic", "defaults");
        Fork consoles = ScenarioRun.fork(
                Consoles.class, "halfAFormat", "asAnotherType", "keptAndCompared", "ownPrintStream", "ownOutputStream");

        for (Fork model : List.of(jvmWide, consoles)) {
            Stats stats = Oracle.of(model)
                    .assertSame(model.onNodes(2).option("stress", 1))
                    .stats();
            assertThat(stats.count("rollbacks")).isPositive();
        }
    }

    /** Stress chooses how to save in one run. In the other, no checkpoint can cover for a barrier. */
    private List<ScenarioRun> assertSameUnderStress(Class<?> type, String... scenarios) {
        ScenarioRun unwoven = run(UnaryOperator.identity(), type, scenarios);
        List<ScenarioRun> runs = List.of(
                run(fork -> fork.parallel(2).option("stress", 1), type, scenarios),
                run(
                        fork -> fork.parallel(3)
                                .option("stress", 2)
                                .option("saving", "incremental")
                                .option("interval", 1),
                        type,
                        scenarios));
        SoftAssertions.assertSoftly(softly -> {
            for (ScenarioRun run : runs) {
                for (String scenario : scenarios) {
                    softly.assertThat(run.lines(scenario)).as(scenario).isEqualTo(unwoven.lines(scenario));
                    softly.assertThat(run.stats(scenario).count("rollbacks"))
                            .as("the rollbacks of %s", scenario)
                            .isPositive();
                }
            }
        });
        return runs;
    }

    private ScenarioRun run(UnaryOperator<Fork> engine, Class<?> type, String... scenarios) {
        return ScenarioRun.of(folder, fork -> engine.apply(fork).jvmFlags(Loops.KEEP_MESSAGES), type, scenarios);
    }
}
