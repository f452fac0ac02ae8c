package dev.weft.internal.cli.launch;

import dev.weft.internal.cli.table.Row;
import dev.weft.internal.results.Result;
import dev.weft.internal.results.ResultRegistry;
import dev.weft.internal.results.ResultsFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The file, not yet there, in which a model's JVM leaves its results. */
public record ResultsWatch(Path file) {
    public static final String LOST = "its JVM ended before it had written the results";

    public String jvmFlag() {
        return "-D" + ResultRegistry.FILE + "=" + file;
    }

    /** The row of a JVM that ended with exit code 0. */
    public Row row(long seed) {
        return read().map(results -> Row.of(seed, results)).orElseGet(() -> Row.failed(seed, LOST));
    }

    /** Returns nothing if results were recorded and {@link #LOST}, as by {@code Runtime.halt} or a full disk. */
    public Optional<List<Result>> read() {
        try {
            return Optional.of(ResultsFile.read(file.toFile()));
        } catch (IOException cutShort) {
            return Optional.empty();
        }
    }
}
