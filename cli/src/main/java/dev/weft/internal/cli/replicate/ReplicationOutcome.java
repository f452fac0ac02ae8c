package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * A replication that has ended.
 *
 * @param summary of its last simulation, or null if none ended
 * @param commandLine repeats it alone
 * @param temporary holds what it printed
 */
public record ReplicationOutcome(
        Row row,
        int exitCode,
        int workers,
        double seconds,
        @Nullable RunSummary summary,
        String commandLine,
        TemporaryFolder temporary) {
    static final String OUTPUT = "output";
    static final String ERRORS = "errors";

    boolean failed() {
        return row.failure() != null;
    }

    /** Whether the model refused its arguments, as a sample does and as the agent does for a bad option. */
    public static boolean refused(int exitCode, @Nullable RunSummary summary) {
        return exitCode == 2 && summary == null;
    }

    /** How it ran, as in "on 4 workers". */
    String manner() {
        return summary != null && summary.workers() > 1 ? "on " + summary.workers() + " workers" : "on one core";
    }
}
