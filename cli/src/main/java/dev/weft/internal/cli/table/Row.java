package dev.weft.internal.cli.table;

import dev.weft.internal.results.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one replication gave. One that failed has no results, as half a run would bias the means.
 *
 * @param results by name, in the order of their first recording
 * @param failure the cause, or null after a success
 */
public record Row(
        RunKey key, Map<String, Result> results, @Nullable String failure) {
    public static Row of(long seed, List<Result> results) {
        Map<String, Result> byName = new LinkedHashMap<>();
        results.forEach(result -> byName.put(result.name(), result));
        return new Row(new RunKey(Scenario.ONLY, seed), byName, null);
    }

    public static Row failed(long seed, String cause) {
        return new Row(new RunKey(Scenario.ONLY, seed), Map.of(), cause);
    }

    public Row in(Scenario scenario) {
        return new Row(new RunKey(scenario, seed()), results, failure);
    }

    public Scenario scenario() {
        return key.scenario();
    }

    public long seed() {
        return key.seed();
    }

    public boolean succeeded() {
        return failure == null;
    }

    /** NaN if the run has no such value. */
    double value(String name) {
        Result result = results.get(name);
        return result == null ? Double.NaN : result.value();
    }

    /** Whether both have the same values, as far as the CSV file tells them apart. */
    public boolean agreesWith(Row other) {
        return names(List.of(this, other)).stream()
                .allMatch(name -> CsvText.number(value(name)).equals(CsvText.number(other.value(name))));
    }

    /** Returns every name in {@code rows}, in the order of first appearance. */
    static List<String> names(List<Row> rows) {
        return rows.stream()
                .flatMap(row -> row.results.keySet().stream())
                .distinct()
                .toList();
    }
}
