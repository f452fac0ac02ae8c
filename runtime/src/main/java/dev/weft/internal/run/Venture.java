package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.options.Options;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.Reading;
import dev.weft.internal.report.StatsFile;
import dev.weft.internal.sequential.SequentialEngine;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One simulation on a cluster, as node 0 drives it. */
public interface Venture {
    /** Makes them. The cluster's code sets it before the model's {@code main} starts. */
    AtomicReference<BiFunction<Options, Counters, Venture>> MAKER = new AtomicReference<>();

    /** The timeline, whose agenda reaches the events of all nodes. */
    Timeline timeline();

    /** Follows the adding of a process, and may send some to their nodes to make room. */
    void added();

    /** Sends the processes to their nodes, before the first run. */
    void place();

    /** Runs the events before {@code limit}. Returns why the run ended, or null if the rest must run sequentially. */
    @Nullable
    Ending run(SequentialEngine sequential, double limit);

    /** Any thread may ask, for an estimate. */
    Reading read();

    /** The workers of all nodes, or 0 if none has run. */
    int workers();

    /** Adds the cluster's own figures. */
    void writeTo(StatsFile file);
}
