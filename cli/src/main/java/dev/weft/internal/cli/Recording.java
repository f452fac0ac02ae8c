package dev.weft.internal.cli;

import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.results.Result;
import dev.weft.internal.trace.Mark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one traced run of a model left behind.
 *
 * @param traces the folder with a file of marks for each simulation
 */
record Recording(
        Variant variant, int exitCode, Capture output, Capture errors, Map<String, Result> results, Path traces) {
    /** Describes the first result that differs in {@code other}. */
    Optional<String> contrastResults(Recording other) {
        return Stream.concat(results.keySet().stream(), other.results.keySet().stream())
                .filter(name -> !valueOf(name).equals(other.valueOf(name)))
                .findFirst()
                .map(name -> ResultLines.printable(name) + ": " + valueOf(name) + " against " + other.valueOf(name));
    }

    private String valueOf(String name) {
        Result result = results.get(name);
        return result == null ? "none" : Double.toString(result.value());
    }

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
