package dev.weft.internal.cli.table;

import dev.weft.internal.results.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Results as lines for a terminal. */
public final class ResultLines {
    private static final int MOST_SHOWN = 50;

    private ResultLines() {}

    /** The values of one run. */
    public static List<String> values(List<Result> results) {
        List<List<String>> cells = new ArrayList<>();
        cells.add(List.of("result", "value", ""));
        for (Result result : results.subList(0, Math.min(results.size(), MOST_SHOWN))) {
            String remark = result.times() > 1 ? String.format(Locale.ROOT, "the last of %,d", result.times()) : "";
            cells.add(List.of(printable(result.name()), CsvText.number(result.value()), remark));
        }
        return aligned(cells, results.size());
    }

    /** For each name, the estimate over the rows that have it. */
    public static List<String> estimates(List<Row> rows) {
        List<String> names = Row.names(rows);
        List<List<String>> cells = new ArrayList<>();
        cells.add(List.of("result", "n", "mean", "95% confidence interval"));
        for (String name : names.subList(0, Math.min(names.size(), MOST_SHOWN))) {
            Estimate estimate = Estimate.of(rows.stream()
                    .map(row -> row.results().get(name))
                    .filter(Objects::nonNull)
                    .mapToDouble(Result::value)
                    .toArray());
            cells.add(List.of(
                    printable(name), Integer.toString(estimate.count()), estimate.meanText(), estimate.intervalText()));
        }
        return aligned(cells, names.size());
    }

    /** Keeps the model's text on one line, and from steering the terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /** The first and last columns are text, and those between are numbers. */
    private static List<String> aligned(List<List<String>> cells, int names) {
        if (names == 0) {
            return List.of();
        }
        StringBuilder format = new StringBuilder();
        for (int i = 0; i < cells.get(0).size() - 1; i++) {
            int column = i;
            int width = cells.stream()
                    .mapToInt(line -> line.get(column).length())
                    .max()
                    .orElseThrow();
            format.append(i == 0 ? "  %-" : "%").append(width).append("s   ");
        }
        List<String> lines = new ArrayList<>(List.of(""));
        cells.forEach(
                line -> lines.add(String.format(format + "%s", line.toArray()).stripTrailing()));
        if (names > MOST_SHOWN) {
            lines.add(String.format(
                    Locale.ROOT, "  and %,d more, which the file of --results holds", names - MOST_SHOWN));
        }
        return lines;
    }
}
