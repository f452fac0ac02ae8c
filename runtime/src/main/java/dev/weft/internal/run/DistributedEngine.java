package dev.weft.internal.run;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.StatsFile;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;

/** One simulation on a cluster, as node 0 drives it. */
public interface DistributedEngine {
    /** Makes them. The cluster's code sets it before the model's {@code main} starts. */
    AtomicReference<BiFunction<Options, Counters, DistributedEngine>> MAKER = new AtomicReference<>();

    /** The state, whose pending event set reaches the events of all nodes. */
    SimulationState simulation();

    /** Follows the adding of a process, and may send some to their nodes to make room. */
    void added();

    /** Sends the processes to their nodes, before the first run. */
    void place();

    /** Returns the workers of all nodes. All processes have been placed, and there is at least one. */
    WorkerGroup workers();

    /** Adds the cluster's own figures. */
    void writeTo(StatsFile file);
}
