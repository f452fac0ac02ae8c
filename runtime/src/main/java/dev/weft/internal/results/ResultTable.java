package dev.weft.internal.results;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one file of the option {@code results} holds: a row for each seed, in the layout of the command's file. Any thread may use it. */
public final class ResultTable {
    /** Guarded by the class. */
    private static final Map<Path, ResultTable> TABLES = new HashMap<>();

    public final Path file;

    /** Guarded by this, as is each row. */
    private final Map<Long, SeedRow> rows = new TreeMap<>();

    /** The results of the simulations that have one seed. */
    public final class SeedRow {
        private final Map<String, Double> values = new LinkedHashMap<>();
        private @Nullable String failure;

        private SeedRow() {}

        public ResultTable table() {
            return ResultTable.this;
        }

        public void put(Result result) {
            synchronized (ResultTable.this) {
                values.put(result.name(), result.value());
            }
        }

        /** Says why the last run failed, or with null that it did not. Returns whether that is news. */
        public boolean setFailure(@Nullable String cause) {
            synchronized (ResultTable.this) {
                boolean news = !Objects.equals(cause, failure);
                failure = cause;
                return news;
            }
        }
    }

    private ResultTable(Path file) {
        this.file = file;
    }

    /** Returns this JVM's table for a file. */
    public static synchronized ResultTable of(Path file) {
        return TABLES.computeIfAbsent(file.normalize(), ResultTable::new);
    }

    public synchronized SeedRow row(long seed) {
        return rows.computeIfAbsent(seed, first -> new SeedRow());
    }

    /** Returns the table as CSV, without the rows that have nothing to say. */
    public synchronized String text() {
        Set<String> names = new LinkedHashSet<>();
        rows.values().forEach(row -> names.addAll(row.values.keySet()));
        StringBuilder text = new StringBuilder("seed,status");
        Set<String> headings = new LinkedHashSet<>(Set.of("seed", "status"));
        for (String name : names) {
            String heading = name;
            for (int copy = 2; !headings.add(CsvCells.text(heading)); copy++) {
                heading = name + " (" + copy + ")";
            }
            text.append(',').append(CsvCells.text(heading));
        }
        text.append(CsvCells.LINE_END);
        rows.forEach((seed, row) -> {
            if (!row.values.isEmpty() || row.failure != null) {
                text.append(seed).append(',').append(row.failure == null ? "ok" : "failed: " + row.failure);
                for (String name : names) {
                    Double value = row.values.get(name);
                    text.append(',').append(value == null ? "" : CsvCells.number(value));
                }
                text.append(CsvCells.LINE_END);
            }
        });
        return text.toString();
    }
}
