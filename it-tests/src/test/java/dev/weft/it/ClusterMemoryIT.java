package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import models.cluster.Loads;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that only fit because the nodes share the state out, and let go of what is dead. */
class ClusterMemoryIT {
    @ParameterizedTest
    @ValueSource(strings = {"builtInMain", "builtInEvents"})
    void aModelThatOutgrowsOneHeapRunsOnThree(String scenario) {
        Fork model = ScenarioRun.fork(Loads.class, scenario);
        assertThat(model.jvmFlags("-Xmx128m").run().stderr()).contains("OutOfMemoryError");
        Oracle.of(model).assertSame(model.onNodes(3).jvmFlags("-Xmx128m"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"churn", "series"})
    void garbageThatSpansNodesIsReclaimed(String scenario) {
        Fork model = ScenarioRun.fork(Loads.class, scenario).jvmFlags("-Xmx64m");
        Oracle.of(model).assertSame(model.onNodes(2));
    }
}
