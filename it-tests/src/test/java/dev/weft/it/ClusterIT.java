package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.weft.samples.datagrid.DataGrid;
import dev.weft.samples.pcs.Pcs;
import dev.weft.samples.robots.Robots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import models.assumptions.JvmWide;
import models.cluster.Crossings;
import models.contract.Contract;
import models.inexact.Everyday;
import models.tiers.Containers;
import models.tiers.Dice;
import models.tiers.Language;
import models.tiers.Untracked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on several nodes print what the unwoven run prints. */
class ClusterIT {
    private static final String[] CROSSINGS = {
        "identity",
        "values",
        "hashes",
        "deepValue",
        "handles",
        "chunks",
        "residents",
        "constructor",
        "several",
        "stretches",
        "effects",
        "afterwards"
    };

    @TempDir
    Path folder;

    /** Asserts the same output from a stressed run that did cross nodes and roll back. */
    private static Stats assertSame(Fork model, int nodes) {
        Stats stats = Oracle.of(model)
                .assertSame(model.onNodes(nodes).option("stress", nodes))
                .stats();
        assertThat(stats.count("nodes")).isEqualTo(nodes);
        assertThat(stats.count("rollbacks")).isPositive();
        assertThat(stats.count("remoteEvents") + stats.count("remoteRendezvous"))
                .isPositive();
        return stats;
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "3, 1"})
    void stateIsSeenFromAnyNodeAsInTheSequentialRun(int nodes, int workers) {
        ScenarioRun expected = ScenarioRun.of(folder, fork -> fork, Crossings.class, CROSSINGS);
        ScenarioRun actual = ScenarioRun.of(
                folder,
                fork -> fork.onNodes(nodes).option("workers", workers).option("stress", nodes),
                Crossings.class,
                CROSSINGS);
        for (String scenario : CROSSINGS) {
            assertThat(actual.lines(scenario)).as(scenario).isNotEmpty().isEqualTo(expected.lines(scenario));
        }
        assertThat(actual.stats("identity").count("rollbacks")).isPositive();
        assertThat(actual.stats("identity").count("movedObjects")).isPositive();
        assertThat(actual.stats("values").slowPaths()).isEmpty();
        assertThat(actual.stats("hashes").count("writtenBackParts")).isPositive();
        assertThat(actual.stats("handles").count("remoteRendezvous")).isPositive();
        Stats chunks = actual.stats("chunks");
        assertThat(chunks.count("networkBytes") / chunks.count("remoteRendezvous"))
                .as("bytes in a rendezvous")
                .isLessThan(200_000);
        assertThat(actual.outcome().stderr()).containsPattern("last +\\d");
    }

    @Test
    void theContractHolds() {
        String[] scenarios = ContractIT.SCENARIOS;
        ScenarioRun run =
                ScenarioRun.of(folder, fork -> fork.onNodes(3).option("stress", 1), Contract.class, scenarios);
        assertThat(run.outcome().stdout())
                .isEqualTo(ScenarioRun.fork(Contract.class, scenarios).run().stdout());
        assertThat(run.stats("cancel").count("rollbacks")).isPositive();
    }

    @Test
    void prioritiesObserversAndUncertainEventsWork() {
        assertSame(Fork.of(Everyday.class), 3);
    }

    @ParameterizedTest
    @ValueSource(classes = {Containers.class, Language.class})
    void allThatIsTrackedCanBeLeased(Class<?> model) {
        assertThat(assertSame(Fork.of(model), 2).count("writtenBackParts")).isPositive();
    }

    @Test
    void whatCannotBeUndoneRunsOnNodeZero() {
        assertThat(assertSame(Fork.of(Untracked.class, folder.resolve("log").toString()), 2)
                        .slowPaths())
                .extracting(Stats.SlowPath::cause)
                .contains(
                        "calls the accumulator of a JDK collector",
                        "uses a java.nio.HeapByteBuffer that is on another node");
        Fork rare = ScenarioRun.fork(JvmWide.class, "rareWrites").jvmFlags("-Dlog=" + folder.resolve("log"));
        assertThat(Oracle.of(rare).assertSame(rare.onNodes(2)).stats().slowPaths())
                .extracting(Stats.SlowPath::cause)
                .contains(
                        "calls java.nio.file.Files.writeString",
                        "writes the static field models.assumptions.JvmWide$Base.rate");
    }

    @Test
    void classesThatThePluginWoveAreWovenAgainForTheCluster() throws IOException {
        Fork model = Fork.of(Everyday.class);
        Path stored = Weaving.ofModels("inexact/", folder.resolve("stored"));
        assertThat(Oracle.of(model)
                        .assertSame(model.classPathFirst(stored).onNodes(2).option("stress", 1))
                        .stats()
                        .count("rollbacks"))
                .isPositive();
    }

    @Test
    void chanceIsThatOfOneMachine() {
        Fork model = Fork.of(Dice.class);
        Oracle.of(model.woven("engine=sequential")).assertSame(model.onNodes(2).option("stress", 1));
    }

    @Test
    void pcsSendsItsCallsAlong() {
        Stats stats = assertSame(Fork.of(Pcs.class, "cells=36", "channels=50", "minutes=5"), 3);
        assertThat(stats.count("movedObjects")).isGreaterThan(stats.count("remoteRendezvous"));
    }

    @Test
    void robotsMeetRegionsOnOtherNodes() {
        assertThat(assertSame(Fork.of(Robots.class, "robots=8", "regions=25", "hours=2"), 3)
                        .count("writtenBackParts"))
                .isPositive();
    }

    @Test
    void prefetchSparesTheDataGridMostRoundTrips() {
        Fork model = Fork.of(DataGrid.class, "servers=6", "items=20000", "writes=40", "batch=20", "seconds=0.08");
        assertSame(model, 3);
        Oracle oracle = Oracle.of(model);
        Map<String, Stats> runs = new HashMap<>();
        for (String mode : List.of("none", "clustered", "scattered", "auto")) {
            runs.put(
                    mode,
                    oracle.assertSame(model.onNodes(2).option("prefetch", mode)).stats());
        }
        long unaided = runs.get("none").count("leaseRoundTrips");
        assertThat(runs.get("none").count("leasedParts")).isLessThanOrEqualTo(unaided);
        assertThat(runs.get("clustered").count("leaseRoundTrips")).isLessThan(unaided / 5);
        assertThat(runs.get("scattered").count("leasedParts"))
                .isGreaterThan(2 * runs.get("scattered").count("leaseRoundTrips"));
        assertThat(runs.get("scattered").number("prefetchClusteredSeconds")).isZero();
        assertThat(runs.get("auto").number("prefetchNoneSeconds")).isPositive();
        assertThat(runs.get("auto").number("prefetchClusteredSeconds")).isPositive();
    }

    @Test
    void theReportNamesWhatRanAloneOnAnyNode() throws IOException {
        Path report = folder.resolve("report.html");
        Fork model = ScenarioRun.fork(JvmWide.class, "rareWrites").jvmFlags("-Dlog=" + folder.resolve("log"));

        model.onNodes(2).option("report", report).run().assertSuccess();

        assertThat(Files.readString(report)).contains("JvmWide$Base.rate", "times and conflicts of node 0");
    }

    @Test
    void oneMachineLoadsNoClusterCode() {
        String classes = Fork.of(Everyday.class)
                .clustered("--nodes", "1")
                .jvmFlags("-verbose:class")
                .run()
                .assertSuccess()
                .stdout();
        assertThat(classes)
                .contains("dev.weft.internal.timewarp.Coordinator")
                .doesNotContain("dev.weft.internal.cluster");
    }
}
