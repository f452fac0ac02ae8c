package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.stats.StatsFile;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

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

    /** Runs the events before {@code limit}. Returns why the run ended, or null if the rest must run sequentially. */
    @Nullable
    Ending run(SequentialEngine sequential, double limit);

    /** Any thread may ask, for an estimate. */
    ProgressSnapshot read();

    /** The workers of all nodes, or 0 if none has run. */
    int workers();

    /** Adds the cluster's own figures. */
    void writeTo(StatsFile file);
}
