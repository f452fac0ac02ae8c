package dev.weft.internal.cli.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * The results on disk, valid at every moment. A row is appended as it comes. A new column, and the final order,
 * replace the file in one step.
 */
public final class CsvFile {
    private final Path file;
    private final StudyIdentity identity;
    private final NavigableMap<RunKey, Row> rows = new TreeMap<>();
    private CsvText layout;

    /** Whether a write failed, so that the file may lack rows or end in half a line. */
    private boolean damaged;

    /** Makes or replaces a file, which starts with the rows {@code kept}. */
    public CsvFile(Path file, StudyIdentity identity, List<Row> kept) throws IOException {
        this.file = file;
        this.identity = identity;
        layout = new CsvText(identity, List.of());
        kept.forEach(row -> rows.put(row.key(), row));
        save();
    }

    /**
     * Takes a file that is new or empty.
     *
     * @throws FileAlreadyExistsException if it is neither
     */
    public static CsvFile create(Path file, StudyIdentity identity) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > 0) {
            Files.createFile(file);
        }
        return new CsvFile(file, identity, List.of());
    }

    /** Takes the first of {@code weft-results.csv}, {@code weft-results-2.csv}... that does not exist. */
    public static CsvFile createIn(Path folder, StudyIdentity identity) throws IOException {
        for (int number = 1; ; number++) {
            try {
                return new CsvFile(
                        Files.createFile(folder.resolve("weft-results" + (number == 1 ? "" : "-" + number) + ".csv")),
                        identity,
                        List.of());
            } catch (FileAlreadyExistsException taken) {
                // An earlier study's.
            }
        }
    }

    public Path path() {
        return file;
    }

    public StudyIdentity identity() {
        return identity;
    }

    /** By scenario and seed. */
    public List<Row> rows() {
        return List.copyOf(rows.values());
    }

    /** The row is kept even if this throws, and the next write makes up for it. */
    public void add(Row row) throws IOException {
        rows.put(row.key(), row);
        Set<String> columns = new HashSet<>(layout.names());
        if (damaged || !columns.containsAll(row.results().keySet()) || !Files.exists(file)) {
            save();
        } else {
            damaged = true;
            Files.write(file, bytes(layout.line(row)), StandardOpenOption.APPEND);
            damaged = false;
        }
    }

    /** Writes all rows in order. */
    public void save() throws IOException {
        damaged = true;
        Path target = Files.exists(file) ? file.toRealPath() : Files.createFile(file);
        Path draft = Files.createTempFile(target.toAbsolutePath().getParent(), ".weft", ".csv");
        try {
            // The copy gives the draft the file's permissions.
            Files.copy(target, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
            // On the disk before it takes the file's place, or a power cut could leave neither.
            Files.write(draft, bytes(text()), StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.DSYNC);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            damaged = false;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Returns what {@link #save} writes. */
    public String text() throws IOException {
        layout = new CsvText(identity, Row.names(rows()));
        StringBuilder text = new StringBuilder(layout.header());
        for (Row row : rows.values()) {
            text.append(layout.line(row));
        }
        return text.toString();
    }

    /** Unlike a writer, this replaces half a surrogate pair instead of failing. */
    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
