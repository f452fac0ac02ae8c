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
        long seed, Map<String, Result> results, @Nullable String failure) {
    public static Row of(long seed, List<Result> results) {
        Map<String, Result> byName = new LinkedHashMap<>();
        results.forEach(result -> byName.put(result.name(), result));
        return new Row(seed, byName, null);
    }

    public static Row failed(long seed, String cause) {
        return new Row(seed, Map.of(), cause);
    }

    /** Returns every name in {@code rows}, in the order of first appearance. */
    static List<String> names(List<Row> rows) {
        return rows.stream()
                .flatMap(row -> row.results.keySet().stream())
                .distinct()
                .toList();
    }
}
