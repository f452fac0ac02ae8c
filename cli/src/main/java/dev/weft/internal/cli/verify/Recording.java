package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.results.Result;
import dev.weft.internal.verify.TraceEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one run of a model left behind.
 *
 * @param traces the folder with a file of marks for each simulation, which is empty if the run was not traced
 * @param wallNanos from the start of its JVM to the end
 */
record Recording(
        Variant variant,
        int exitCode,
        Capture output,
        Capture errors,
        Map<String, Result> results,
        Path traces,
        long wallNanos) {
    private static final int ERROR_LINES_SHOWN = 12;

    /** Returns a row for each of the output, the results and the exit code that differs in {@code other}. */
    List<String> contrast(Recording other) {
        List<String> rows = new ArrayList<>();
        if (!output.equals(other.output)) {
            rows.add(RunSummary.row("output", output.contrast(other.output)));
        }
        contrastResults(other).ifPresent(text -> rows.add(RunSummary.row("result", text)));
        if (exitCode != other.exitCode) {
            rows.add(RunSummary.row("exit code", exitCode + " against " + other.exitCode));
            rows.addAll((other.exitCode != 0 ? other : this).errorLines());
        }
        return rows;
    }

    /** Returns the start of standard error, as rows. */
    List<String> errorLines() {
        return errors.start()
                .lines()
                .limit(ERROR_LINES_SHOWN)
                .map(line -> RunSummary.row("stderr", line))
                .toList();
    }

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
    Stream<TraceEntry> marks(int simulation) throws IOException {
        Path file = traces.resolve(Integer.toString(simulation));
        return Files.exists(file) ? Files.lines(file).map(TraceEntry::parse) : Stream.empty();
    }
}
