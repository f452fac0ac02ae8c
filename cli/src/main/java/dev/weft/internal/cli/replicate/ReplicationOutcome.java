package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.table.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A replication that has ended.
 *
 * @param summary of its last simulation, or null if none ended
 * @param written the files that it wrote through the toolkit
 * @param commandLine repeats it alone
 * @param temporary holds what it printed
 */
public record ReplicationOutcome(
        Row row,
        int exitCode,
        int workers,
        double seconds,
        @Nullable RunSummary summary,
        List<String> written,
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

    double simulatingSeconds() {
        return summary == null ? 0 : summary.wallSeconds();
    }

    /** How it ran, as in "on 4 workers". */
    String manner() {
        return summary != null && summary.workers() > 1 ? "on " + summary.workers() + " workers" : "on one core";
    }
}
