package dev.weft.internal.cli.launch;

import dev.weft.internal.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The totals of a run that is about to start. The summary is made from a file of its own, as the user's may not be writable. */
public final class StatsWatch {
    private final Path copy;

    public StatsWatch(TemporaryFolder temporary) {
        copy = temporary.file("stats.json");
    }

    public String jvmFlag() {
        return "-D" + Options.SUMMARY_PROPERTY + "=" + copy;
    }

    /** Returns nothing if no simulation ended. */
    public Optional<RunSummary> read() {
        try {
            return Files.isRegularFile(copy) ? RunSummary.parse(Files.readString(copy)) : Optional.empty();
        } catch (IOException unreadable) {
            // The model's exit code matters more than a summary.
            return Optional.empty();
        }
    }
}
