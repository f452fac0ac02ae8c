package dev.weft.internal.cli;

import dev.weft.internal.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The totals of a run that is about to start. The summary is made from a file of its own, as the user's may not be writable. */
final class StatsWatch {
    private final Path copy;

    StatsWatch(Scratch scratch) {
        copy = scratch.file("stats.json");
    }

    String jvmFlag() {
        return "-D" + Options.SUMMARY_PROPERTY + "=" + copy;
    }

    /** Returns nothing if no simulation ended. */
    Optional<Summary> read() {
        try {
            return Files.isRegularFile(copy) ? Summary.parse(Files.readString(copy)) : Optional.empty();
        } catch (IOException unreadable) {
            // The model's exit code matters more than a summary.
            return Optional.empty();
        }
    }
}
