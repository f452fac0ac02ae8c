package dev.weft.internal.cli;

import dev.weft.internal.trace.Mark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * What one traced run of a model left behind.
 *
 * @param traces the folder with a file of marks for each simulation
 */
record Recording(Variant variant, int exitCode, Capture output, Capture errors, Path traces) {
    int simulations() throws IOException {
        try (Stream<Path> files = Files.list(traces)) {
            return (int) files.count();
        }
    }

    /** Returns a stream to be closed, which is empty if the run made no such simulation. */
    @SuppressWarnings("StreamResourceLeak")
    Stream<Mark> marks(int simulation) throws IOException {
        Path file = traces.resolve(Integer.toString(simulation));
        return Files.exists(file) ? Files.lines(file).map(Mark::parse) : Stream.empty();
    }
}
