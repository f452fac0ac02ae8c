package dev.weft.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stats file of a run that is about to start: the user's, or a temporary one. */
final class StatsWatch {
    private final Path file;
    private final @Nullable FileTime writtenBefore;

    StatsWatch(@Nullable Path wanted, Scratch scratch) throws IOException {
        file = wanted != null ? wanted : scratch.file("stats.json");
        writtenBefore = Files.exists(file) ? Files.getLastModifiedTime(file) : null;
    }

    Path file() {
        return file;
    }

    /** Returns nothing if no simulation ended, so that a file from an earlier run is not taken for this one's. */
    Optional<Summary> read() {
        try {
            if (!Files.isRegularFile(file) || Files.getLastModifiedTime(file).equals(writtenBefore)) {
                return Optional.empty();
            }
            return Summary.parse(Files.readString(file));
        } catch (IOException unreadable) {
            // The model's exit code matters more than a summary.
            return Optional.empty();
        }
    }
}
