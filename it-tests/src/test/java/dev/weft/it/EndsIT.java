package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import models.assumptions.Loops;
import models.limits.Descents;
import models.limits.Ends;
import models.limits.Mirage;
import models.limits.Recursions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Speculation cannot hang a run or exhaust its heap, and a run that reaches a limit says so. */
class EndsIT {
    @TempDir
    Path folder;

    private static Fork model(String scenario, boolean parallel) {
        Fork model = ScenarioRun.fork(Ends.class, scenario);
        return parallel ? model.parallel(2) : model;
    }

    @Test
    void aValueThatOnlySpeculationSeesEndsNothing() {
        String[] scenarios = {
            "drawsWithoutEnd",
            "generatesWithoutEnd",
            "countsWithoutEnd",
            "nestsLongLoops",
            "backtracksInMatcher",
            "backtracksInString",
            "raisesToHugePower",
            "seeksHugePrime",
            "drawsHugePrime",
            "squaresAgainAndAgain",
            "raisesModuloAgainAndAgain",
            "spellsOutHugeDecimal",
            "makesHugeArray",
            "makesHugeList",
            "makesHugeText"
        };
        var unwoven = ScenarioRun.of(folder, fork -> fork, Mirage.class, scenarios);
        var woven = ScenarioRun.of(
                folder,
                fork -> fork.parallel(2).jvmFlags("-Xmx128m", "-XX:+ExitOnOutOfMemoryError"),
                Mirage.class,
                scenarios);

        assertThat(woven.outcome().stdout()).isEqualTo(unwoven.outcome().stdout());
        assertThat(Arrays.stream(scenarios)
                        .filter(scenario -> woven.stats(scenario).count("rollbacks") > 0))
                .isNotEmpty();
    }

    @Test
    void historyIsBoundedByAllThatItRetains() {
        Oracle.of(model("growingLogs", false).jvmFlags("-Xmx64m", "-XX:+ExitOnOutOfMemoryError"))
                .assertSameUnderStress(2, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "fillsHeapWithState, false",
        "fillsHeapWithState, true",
        "fillsHeapWithEvents, false",
        "fillsHeapWithEvents, true"
    })
    void aFullHeapIsExplained(String scenario, boolean parallel) {
        Outcome outcome = model(scenario, parallel).jvmFlags("-Xmx64m").run();

        assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isEqualTo(1);
        assertThat(outcome.stderr())
                .containsPattern("weft: the heap of 6. MB ran out in an event of [^;]*Hoarder")
                .contains("-Xmx");
        assertThat(outcome.stats().count("committedEvents")).isGreaterThan(1000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoopAtOneInstantIsExplained(boolean parallel) {
        Outcome outcome =
                model("standsStill", parallel).option("maxdepth", 5000).run();

        assertThat(outcome.stderr())
                .containsPattern("time stands still at 3.0: 5000 events .*Hoarder")
                .contains("weft.maxdepth");
        assertThat(outcome.stats().count("committedEvents")).isEqualTo(2 * (3 + 5000) + 1);
    }

    @Test
    void aDeepRecursionStaysOnItsWorker() {
        Outcome outcome =
                Oracle.of(model("recursesDeeply", false).jvmFlags("-Xss4m")).assertSameOn(2);

        assertThat(outcome.stats().slowPaths()).isEmpty();
    }

    @Test
    void onTheCallersStackItGetsAsDeepAsUnwoven() {
        String[] kinds = {
            "direct",
            "mutual",
            "virtual",
            "throughLambda",
            "throughCollection",
            "throughConstructor",
            "throughMonitor",
            "throughOverride",
            "throughClassMonitor",
            "withConditionalDraws",
            "withCopiedRows",
            "withConditionalSuper",
            "withClone",
            "withGenerators",
            "afterSuper",
            "throughHashCode",
            "throughCompareTo",
            "throughToString"
        };
        Fork interpreted = ScenarioRun.fork(Descents.class, kinds).jvmFlags("-Xint");

        var unwoven = Sections.of(interpreted.run().assertSuccess().stdout());
        var woven = Sections.of(
                interpreted.woven("engine=sequential").run().assertSuccess().stdout());

        for (String kind : kinds) {
            assertThat(Integer.parseInt(woven.get(kind).get(0)))
                    .as(kind)
                    .isGreaterThan(Integer.parseInt(unwoven.get(kind).get(0)) * 99 / 100);
        }
    }

    /** The lengths lie on both sides of what the JIT compiler takes. */
    @ParameterizedTest
    @ValueSource(ints = {300, 2500})
    void soDoesALongMethodThatTakesItsClassesMonitor(int statements) throws IOException {
        Path source =
                Files.writeString(folder.resolve("Deep.java"), """
                public class Deep {
                    int depth;

                    static synchronized void descend(Deep at) {
                        if (++at.depth < 0) {
                            %s
                        }
                        descend(at);
                    }

                    public static void main(String[] args) {
                        var deep = new Deep();
                        try {
                            descend(deep);
                        } catch (StackOverflowError end) {
                            System.out.print(Thread.holdsLock(Deep.class) ? 0 : deep.depth);
                        }
                    }
                }
                """.formatted("at.depth *= 3;".repeat(statements)));
        SourceCompiler.JAVAC.run("--release", "17", "-d", folder.toString(), source.toString());
        Fork model = Fork.of("Deep").classPath(folder).jvmFlags("-Xint");

        int unwoven = Integer.parseInt(model.run().assertSuccess().stdout());
        int woven = Integer.parseInt(model.woven().run().assertSuccess().stdout());

        assertThat(unwoven).isPositive();
        assertThat(woven).isGreaterThan(unwoven * 99 / 100);
    }

    @Test
    void soItDoesOnAClusterWithTheUsersOwnStack() {
        Fork model = ScenarioRun.fork(Descents.class, "direct")
                .jvmFlags("-Xss512k", "-XX:CompileCommand=quiet", "-XX:CompileCommand=exclude,*Descents::fill");

        var unwoven = Sections.of(model.run().assertSuccess().stdout());
        var woven = Sections.of(model.onNodes(2).run().assertSuccess().stdout());

        assertThat(Integer.parseInt(woven.get("direct").get(0)))
                .isGreaterThan(Integer.parseInt(unwoven.get("direct").get(0)));
    }

    @Test
    void recursionsOfEveryKindAreUndone() {
        Oracle oracle =
                Oracle.of(ScenarioRun.fork(Recursions.class, "ofEveryKind").jvmFlags(Loops.KEEP_MESSAGES));

        assertThat(oracle.assertSameUnderStress(2, 1).stats().count("rendezvous"))
                .isPositive();
    }

    @Test
    void anEndlessOneOverflowsTheCallersStack() {
        assertThat(model("recursesWithoutEnd", true).run().stderr())
                .contains("\"main\" java.lang.StackOverflowError", "raise -Xss");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theModelsOwnHookEndsTheRun(boolean parallel) {
        assertThat(terminated(model("endsGracefully", parallel)).stdout()).endsWith("results written\n");
    }

    @Test
    void sigtermEndsARunThatIsStuckInTheJdk() {
        assertThat(terminated(model("stuckInJdk", true)).exitCode()).isEqualTo(143);
    }

    private static Outcome terminated(Fork model) {
        try (Child child = model.start()) {
            child.awaitOutput("under way");
            child.handle().destroy();
            return child.await();
        }
    }

    @Test
    void unseededGeneratorsRepeatAndASaltedOrderIsNamed() {
        Outcome first = model("unrepeatable", true).run().assertSuccess();

        assertThat(model("unrepeatable", true).option("stress", 1).run().stdout())
                .isEqualTo(first.stdout());
        assertThat(first.stderr()).containsPattern("goes through a Set.of or Map.of at models.limits.Ends");
    }
}
