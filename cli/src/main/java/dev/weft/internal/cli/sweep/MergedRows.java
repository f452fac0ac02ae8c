package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.table.BadFileException;
import dev.weft.internal.cli.table.CsvText;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.cli.table.Scenario;
import dev.weft.internal.cli.table.StoredRows;
import dev.weft.internal.cli.table.StudyIdentity;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The rows of results files as those of one study, each run once. */
record MergedRows(StudyIdentity identity, List<Row> rows) {
    /** Takes the rows of a file into a sweep, which must have all their scenarios. */
    static List<Row> resume(Path file, StudyIdentity identity, List<Scenario> scenarios, Consumer<String> remarks)
            throws IOException {
        StoredRows stored = StoredRows.read(file, remarks);
        StudyIdentity theirs = stored.identity().orElse(identity);
        Optional<String> mismatch = theirs.mismatch(identity);
        if (mismatch.isPresent()) {
            throw new BadFileException(file, "cannot resume, as " + mismatch.get());
        }
        Map<List<String>, Scenario> byValues = new HashMap<>();
        scenarios.forEach(scenario -> byValues.put(scenario.values(), scenario));
        scenarios.forEach(scenario -> byValues.putIfAbsent(normalised(scenario.values()), scenario));
        Map<RunKey, Row> merged = new TreeMap<>();
        for (Row row : stored.rows()) {
            List<String> values = values(row, theirs, identity);
            Scenario scenario = byValues.containsKey(values) ? byValues.get(values) : byValues.get(normalised(values));
            if (scenario == null) {
                throw new BadFileException(
                        file,
                        "cannot resume, as it has other parameters: this sweep lacks its scenario " + row.scenario());
            }
            enter(merged, row.in(scenario), file);
        }
        return List.copyOf(merged.values());
    }

    /** Merges files. Their scenarios are numbered anew, in the order of the numbers that they had. */
    static MergedRows merge(List<Path> files, Consumer<String> remarks) throws IOException {
        StudyIdentity identity = null;
        Map<List<String>, Scenario> byValues = new LinkedHashMap<>();
        Map<Scenario, Scenario> respelt = new HashMap<>();
        Map<RunKey, Row> merged = new HashMap<>();
        for (Path file : files) {
            StoredRows stored = StoredRows.read(file, remarks);
            StudyIdentity theirs = stored.identity().orElse(null);
            if (theirs == null) {
                continue;
            }
            identity = identity == null ? theirs : identity;
            Optional<String> mismatch = theirs.mismatch(identity);
            if (mismatch.isPresent()) {
                throw new BadFileException(file, "it does not go with the files before it, as " + mismatch.get());
            }
            for (Row row : stored.rows()) {
                Scenario own =
                        new Scenario(row.scenario().number(), identity.parameters(), values(row, theirs, identity));
                Scenario scenario = byValues.computeIfAbsent(
                        own.values(),
                        values -> respelt.computeIfAbsent(
                                new Scenario(own.number(), own.parameters(), normalised(values)), first -> own));
                enter(merged, row.in(scenario), file);
            }
        }
        Map<Scenario, Scenario> renumbered = new HashMap<>();
        byValues.values().stream()
                .distinct()
                .sorted(Comparator.comparingInt(Scenario::number))
                .forEachOrdered(old ->
                        renumbered.put(old, new Scenario(renumbered.size() + 1, old.parameters(), old.values())));
        List<Row> rows = new ArrayList<>();
        merged.values().forEach(row -> rows.add(row.in(renumbered.getOrDefault(row.scenario(), row.scenario()))));
        rows.sort(Comparator.comparing(Row::key));
        return new MergedRows(identity == null ? StudyIdentity.PLAIN : identity, rows);
    }

    /** A success replaces a failure. Two successes must agree. */
    private static void enter(Map<RunKey, Row> merged, Row row, Path file) throws BadFileException {
        Row earlier = merged.get(row.key());
        if (earlier == null || !earlier.succeeded()) {
            merged.put(row.key(), row);
        } else if (row.succeeded() && !row.agreesWith(earlier)) {
            throw new BadFileException(
                    file,
                    row.key()
                            + " comes a second time, with other results: the model is not repeatable, or its input changed");
        }
    }

    /** A row's values, in the order of the parameters of {@code wanted}. */
    private static List<String> values(Row row, StudyIdentity own, StudyIdentity wanted) {
        return wanted.parameters().stream()
                .map(name -> row.scenario().values().get(own.indexOf(name)))
                .toList();
    }

    /** Sets aside what a spreadsheet changes when it saves a file: 0.50 becomes 0.5, and true becomes TRUE. */
    private static List<String> normalised(List<String> values) {
        return values.stream()
                .map(value -> CsvText.NUMBER.matcher(value).matches()
                        ? new BigDecimal(value).stripTrailingZeros().toString()
                        : value.matches("(?i)true|false") ? value.toLowerCase(Locale.ROOT) : CsvText.fromText(value))
                .toList();
    }
}
