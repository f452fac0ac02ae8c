package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import models.cluster.Loads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** A cluster follows the model's load. It measures that by the clock, so no other test may take its cores. */
@Isolated
class ClusterTuningIT {
    @Test
    void theBusyNodeGetsTheHostsCores() {
        Fork model = ScenarioRun.fork(Loads.class, "skewed").jvmFlags("-XX:ActiveProcessorCount=4");
        Stats stats = Oracle.of(model).assertSame(model.onNodes(2)).stats();
        assertThat(stats.count("coreShifts")).isPositive();
        assertThat(stats.json().get("workersByNode").toString()).isEqualTo("[1,3]");
    }

    @Test
    void aModelThatDoesNotPayFallsBackToOneThread() {
        Fork model = ScenarioRun.fork(Loads.class, "entangled");

        Stats stats = Oracle.of(model)
                .assertSame(model.onNodes(2).option("engine", "auto"))
                .stats();

        assertThat(stats.count("remoteRendezvous")).isPositive();
        assertThat(stats.number("oneThreadShare")).isGreaterThan(0.5);
    }

    @Test
    void aNodeRebindsItsProcessesByTheirLoad() {
        Fork model = ScenarioRun.fork(Loads.class, "skewedWithinNode");

        Stats stats = Oracle.of(model)
                .assertSame(model.onNodes(2).option("workers", 2))
                .stats();

        assertThat(stats.count("rebindings")).isPositive();
    }
}
