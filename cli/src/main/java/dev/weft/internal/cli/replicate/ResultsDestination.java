package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.table.CsvFile;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.StudyIdentity;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The CSV file as the user meets it: claimed before anything runs, and never a reason to lose a result. */
public final class ResultsDestination {
    private final CsvFile csv;
    private final boolean named;
    private boolean failing;

    private ResultsDestination(CsvFile csv, boolean named) {
        this.csv = csv;
        this.named = named;
    }

    /** Takes the file of {@code --results}, or without one a new file in the working folder. */
    public static ResultsDestination claim(@Nullable Path file, StudyIdentity identity) {
        String what = file == null ? "the results in this folder" : "--results " + file;
        try {
            return new ResultsDestination(
                    file == null ? CsvFile.createIn(Path.of(""), identity) : CsvFile.create(file, identity),
                    file != null);
        } catch (FileAlreadyExistsException exists) {
            throw new UsageException(what + " exists already: " + (identity.isSweep() ? "add --resume, " : "")
                    + "remove it, or name another file");
        } catch (IOException failure) {
            throw new UsageException("cannot write " + what + ": " + reason(failure));
        }
    }

    /** Writes the rows of a finished study to a new file. */
    public static void store(Path file, StudyIdentity identity, List<Row> rows) {
        if (Files.exists(file) && file.toFile().length() > 0) {
            throw new UsageException("--results " + file + " exists already: remove it, or name another file");
        }
        claim(file, identity);
        resume(file, identity, rows);
    }

    /** Takes the file of an earlier study, which keeps {@code rows}. */
    public static ResultsDestination resume(Path file, StudyIdentity identity, List<Row> rows) {
        try {
            return new ResultsDestination(new CsvFile(file, identity, rows), true);
        } catch (IOException failure) {
            throw new UsageException("cannot write --results " + file + ": " + reason(failure));
        }
    }

    boolean isSweep() {
        return csv.identity().isSweep();
    }

    public List<Row> rows() {
        return csv.rows();
    }

    public void add(Row row, Consumer<String> warnings) {
        try {
            csv.add(row);
            failing = false;
        } catch (IOException failure) {
            if (!failing) {
                warnings.accept("cannot write " + csv.path() + " for now: " + reason(failure));
            }
            failing = true;
        }
    }

    /** Returns whether the file is complete. If it is not, {@code warnings} gets its content. */
    public boolean finish(Consumer<String> warnings) throws IOException {
        try {
            if (unwanted()) {
                Files.deleteIfExists(csv.path());
            } else {
                csv.save();
            }
            failing = false;
        } catch (IOException failure) {
            warnings.accept("cannot write " + csv.path() + ": " + reason(failure) + ". It should hold:"
                    + System.lineSeparator() + csv.text().stripTrailing());
            failing = true;
        }
        return !failing;
    }

    /** Gives the name back, so that the mended command can have it. */
    public void release() throws IOException {
        if (named) {
            Files.write(csv.path(), new byte[0]);
        } else {
            Files.deleteIfExists(csv.path());
        }
    }

    String describe() {
        if (failing) {
            return "printed above, as " + csv.path() + " cannot be written";
        }
        if (!unwanted()) {
            return csv.path().toString();
        }
        return rows().stream().anyMatch(Row::succeeded)
                ? "none: a model gives them with Results.record"
                : "none, as no replication succeeded";
    }

    private boolean unwanted() {
        return !named && rows().stream().allMatch(row -> row.results().isEmpty());
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
