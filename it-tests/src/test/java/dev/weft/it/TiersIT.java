package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.Stats.SlowPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import models.tiers.Containers;
import models.tiers.Dice;
import models.tiers.Everyday;
import models.tiers.Generated;
import models.tiers.Language;
import models.tiers.Outside;
import models.tiers.Temporaries;
import models.tiers.Untracked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the table in docs/tracking.md against stressed runs. */
class TiersIT {
    @TempDir
    Path folder;

    @Test
    void rollbackRestoresEachContainersContentsAndOrder() {
        assertTracked(Fork.of(Containers.class));
    }

    @Test
    void languageConstructsAndArraysAreTracked() {
        assertTracked(Fork.of(Language.class));
    }

    @Test
    void everydayClassesAreTracked() {
        Fork model = Fork.of(Everyday.class);
        // A field updater may write any field, which ends the reading of fields with no lock.
        assertThat(Oracle.of(model.jvmFlags("-Drig.apart=true"))
                        .assertSameUnderStress(2, 1)
                        .stats()
                        .count("exclusiveEvents"))
                .isLessThanOrEqualTo(1);
        assertThat(Oracle.of(model).assertSameUnderStress(2, 2).stats().count("rendezvous"))
                .isPositive();
    }

    @Test
    void temporariesNeverRunAlone() {
        assertNeverAlone(Fork.of(Temporaries.class));
    }

    @Test
    void subroutinesAndWritesBeforeSuperAreTracked() throws IOException {
        OddClasses.writeOld(folder);
        OddClasses.writeEarly(folder);
        assertTracked(Fork.of(Generated.class, "Old", "Early").classPath(folder));
    }

    @Test
    void whatCannotBeUndoneRunsAloneAndNamesItsLine() {
        Fork model = Fork.of(Untracked.class, folder.resolve("log").toString());
        List<SlowPath> paths =
                Oracle.of(model).assertSameUnderStress(2, 1).stats().slowPaths();
        assertThat(paths)
                .extracting(SlowPath::cause)
                .contains(
                        "calls java.nio.file.Files.writeString",
                        "writes the static field models.tiers.Untracked.total",
                        "uses a java.nio.HeapByteBuffer that it did not make");
        assertNamedForTheModel(paths);
    }

    @Test
    void chanceIsTheSameOnAnyNumberOfWorkers() {
        Fork model = Fork.of(Dice.class);
        Oracle oracle = Oracle.of(model.woven("engine=sequential"));
        oracle.assertSame(model.parallel(3));
        assertThat(oracle.assertSame(model.parallel(2).option("stress", 1))
                        .stats()
                        .undoneEvents())
                .isPositive();
        assertThat(model.parallel(2).option("seed", 5).run().assertSuccess().stdout())
                .isNotEqualTo(oracle.expected().stdout());
    }

    @Test
    void clocksAndThreadsAreReported() {
        Stats stats =
                Oracle.of(Fork.of(Outside.class)).assertSameUnderStress(2, 1).stats();
        assertThat(stats.notes())
                .anyMatch(note -> note.contains("reads the wall clock at models.tiers.Outside"))
                .anyMatch(note -> note.contains("one at a time") && note.contains("Outside.java"));
    }

    /** When processes visit each other, an object that looked read-only may be shared, and its next writes run alone. */
    private static void assertTracked(Fork model) {
        assertNeverAlone(model);
        Stats visiting = Oracle.of(model).assertSameUnderStress(2, 2).stats();
        assertThat(visiting.count("rendezvous")).isPositive();
        assertNamedForTheModel(visiting.slowPaths());
    }

    private static void assertNeverAlone(Fork model) {
        Stats apart = Oracle.of(model.jvmFlags("-Drig.apart=true"))
                .assertSameUnderStress(2, 1)
                .stats();
        assertThat(apart.slowPaths()).isEmpty();
        assertThat(notesBesideSaltedOrder(apart)).isEmpty();
    }

    /** One of the temporaries is a loop over a {@code Map.of}, which rightly gets a note. */
    static List<String> notesBesideSaltedOrder(Stats stats) {
        return stats.notes().stream()
                .filter(note ->
                        !note.startsWith("an event goes through a Set.of or Map.of at models.tiers.Temporaries"))
                .toList();
    }

    private static void assertNamedForTheModel(List<SlowPath> paths) {
        assertThat(paths).allSatisfy(path -> {
            assertThat(path.cause() + path.where()).doesNotContain("weft");
            assertThat(path.where()).matches(".*\\((\\w+\\.java:\\d+|Unknown Source)\\)");
        });
    }
}
