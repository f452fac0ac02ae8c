package dev.weft.internal.cli;

import dev.weft.internal.cli.table.Row;
import dev.weft.internal.results.Ledger;
import dev.weft.internal.results.Result;
import dev.weft.internal.results.ResultsFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The file, not yet there, in which a model's JVM leaves its results. */
record ResultsWatch(Path file) {
    static final String LOST = "its JVM ended before it had written the results";

    String jvmFlag() {
        return "-D" + Ledger.FILE + "=" + file;
    }

    /** The row of a JVM that ended with exit code 0. */
    Row row(long seed) {
        return read().map(results -> Row.of(seed, results)).orElseGet(() -> Row.failed(seed, LOST));
    }

    /** Returns nothing if results were recorded and {@link #LOST}, as by {@code Runtime.halt} or a full disk. */
    Optional<List<Result>> read() {
        try {
            return Optional.of(ResultsFile.read(file.toFile()));
        } catch (IOException cutShort) {
            return Optional.empty();
        }
    }
}
