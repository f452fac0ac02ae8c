package dev.weft.benchmarks;

import java.util.List;
import java.util.Locale;

/** Prints Markdown rows as they are measured, and starts a new table when the columns change. */
final class Table {
    private List<String> columns = List.of();

    void row(List<String> heads, List<String> cells) {
        if (!heads.equals(columns)) {
            columns = heads;
            System.out.println();
            System.out.println(line(heads));
            System.out.println("|---".repeat(heads.size()) + "|");
        }
        System.out.println(line(cells));
    }

    static String number(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |";
    }
}
