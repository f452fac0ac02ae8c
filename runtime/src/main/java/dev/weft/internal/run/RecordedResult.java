package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.results.Result;
import dev.weft.internal.results.ResultRegistry;
import dev.weft.internal.results.ResultTable;
import dev.weft.internal.results.ResultTable.SeedRow;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.ThreadContext;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Hands a result to the command, and to the file that {@code -Dweft.results} names. It is a class and no lambda, so that as an event's effect it can
 * cross to node 0 of a cluster.
 */
public record RecordedResult(Result result) implements Runnable {
    /** The row of the simulation that a thread has made or run last, which is empty if that has none. */
    private static final ThreadLocal<Optional<SeedRow>> LAST = new ThreadLocal<>();

    /** Whether anyone will read what a simulation's events record. Of a cluster's nodes only the first knows. */
    public static boolean isWanted(SimulationState simulation) {
        return ResultRegistry.ON || ClusterMode.ON || simulation.results != null;
    }

    /** Returns the row for a simulation with these options, and replaces what an earlier JVM has left in the file. */
    static @Nullable SeedRow rowFor(Options options) {
        Path file = options.results();
        if (file == null) {
            return null;
        }
        SeedRow row = ResultTable.of(file).row(options.seed());
        publish(row);
        return row;
    }

    /** Gives this simulation what the current thread records from now on outside runs. */
    static void follow(SimulationState simulation) {
        LAST.set(Optional.ofNullable(simulation.results));
    }

    static void runEnded(SimulationState simulation, Ending ending) {
        SeedRow row = simulation.results;
        boolean failed = ending == Ending.FAILED || ending == Ending.INTERRUPTED || ending == Ending.SHUTDOWN;
        if (row != null && row.setFailure(failed ? ending.phrase() : null)) {
            publish(row);
        }
    }

    @Override
    public void run() {
        ResultRegistry.offer(result);
        SeedRow row = currentRow();
        if (row != null) {
            row.put(result);
            publish(row);
        }
    }

    private static @Nullable SeedRow currentRow() {
        ThreadContext.Clock clock = ThreadContext.current().clock();
        if (clock != null) {
            return clock.simulation().results;
        }
        Optional<SeedRow> last = LAST.get();
        if (last != null) {
            return last.orElse(null);
        }
        return Options.isSet("results") ? rowFor(Options.current()) : null;
    }

    private static void publish(SeedRow row) {
        ResultTable table = row.table();
        ReportFiles.publish(table.file, "results", table::text, null);
    }
}
