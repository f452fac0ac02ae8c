package dev.weft.internal.cli.table;

import dev.weft.internal.results.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Results as lines for a terminal. */
public final class ResultLines {
    public static final int MOST_NAMES = 50;

    private static final int MOST_SCENARIOS = 100;
    private static final String INTERVAL = "95% confidence interval";

    private ResultLines() {}

    /** The values of one run. */
    public static List<String> values(List<Result> results) {
        List<List<String>> cells = new ArrayList<>();
        cells.add(List.of("result", "value", ""));
        for (Result result : results.subList(0, Math.min(results.size(), MOST_NAMES))) {
            String remark = result.times() > 1 ? String.format(Locale.ROOT, "the last of %,d", result.times()) : "";
            cells.add(List.of(printable(result.name()), CsvText.number(result.value()), remark));
        }
        List<String> lines = aligned(cells, column -> column == 1);
        addRest(lines, results.size() - MOST_NAMES, "more");
        return lines;
    }

    /** For each name, the estimate over the rows that have it. Where there are parameters, each name has a table of the scenarios. */
    public static List<String> estimates(StudyEstimates study) {
        List<String> names = study.names();
        List<String> shown = names.subList(0, Math.min(names.size(), MOST_NAMES));
        List<String> lines = new ArrayList<>();
        int parameters = study.parameters().size();
        if (parameters == 0) {
            List<List<String>> cells = new ArrayList<>(List.of(List.of("result", "n", "mean", INTERVAL)));
            for (String name : shown) {
                Estimate mean = study.mean(Scenario.ONLY, name);
                cells.add(
                        List.of(printable(name), Integer.toString(mean.count()), mean.meanText(), mean.intervalText()));
            }
            lines.addAll(aligned(cells, column -> column == 1 || column == 2));
        } else {
            for (String name : shown) {
                List<String> table =
                        aligned(comparison(study, name, MOST_SCENARIOS), column -> isNumber(column - parameters));
                table.add(
                        1,
                        "  " + printable(name) + ", and its paired difference from "
                                + study.scenarios().get(0));
                addRest(table, study.scenarios().size() - MOST_SCENARIOS, "more scenarios");
                lines.addAll(table);
            }
        }
        addRest(lines, names.size() - MOST_NAMES, "more");
        return lines;
    }

    /** The headings, and the cells for each of the first {@code most} scenarios. */
    public static List<List<String>> comparison(StudyEstimates study, String name, int most) {
        List<String> headings = new ArrayList<>(study.parameters());
        headings.addAll(List.of("n", "mean", INTERVAL, "difference", INTERVAL));
        List<List<String>> table = new ArrayList<>(List.of(headings));
        for (Scenario scenario : study.scenarios().stream().limit(most).toList()) {
            Estimate mean = study.mean(scenario, name);
            List<String> cells = new ArrayList<>(scenario.values());
            cells.addAll(List.of(Integer.toString(mean.count()), mean.meanText(), mean.intervalText()));
            if (table.size() == 1) {
                cells.addAll(List.of("", ""));
            } else {
                Estimate difference = study.difference(scenario, name);
                String pairs = difference.count() == mean.count() ? "" : " (n = " + difference.count() + ")";
                cells.addAll(List.of(difference.meanText(), difference.intervalText() + pairs));
            }
            table.add(cells);
        }
        return table.stream()
                .map(cells -> cells.stream().map(ResultLines::printable).toList())
                .toList();
    }

    /** Whether a column of {@link #comparison}, counted from the first after the parameters, holds a number. */
    public static boolean isNumber(int column) {
        return column == 0 || column == 1 || column == 3;
    }

    /** Keeps the model's text on one line, and from steering the terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /** Returns a blank line and the table, or nothing if it has only headings. */
    private static List<String> aligned(List<List<String>> cells, IntPredicate isNumber) {
        List<String> lines = new ArrayList<>();
        if (cells.size() == 1) {
            return lines;
        }
        StringBuilder format = new StringBuilder("  ");
        for (int i = 0; i < cells.get(0).size() - 1; i++) {
            int column = i;
            int width = cells.stream()
                    .mapToInt(line -> line.get(column).length())
                    .max()
                    .orElseThrow();
            format.append(isNumber.test(i) ? "%" : "%-").append(width).append("s   ");
        }
        lines.add("");
        cells.forEach(
                line -> lines.add(String.format(format + "%s", line.toArray()).stripTrailing()));
        return lines;
    }

    private static void addRest(List<String> lines, int rest, String what) {
        if (rest > 0) {
            lines.add(String.format(Locale.ROOT, "  and %,d %s, which the file of --results holds", rest, what));
        }
    }
}
