package dev.weft.internal.cli.chart;

import dev.weft.internal.cli.table.ResultLines;
import java.util.Arrays;
import java.util.Locale;

/** HTML and SVG under construction. Whatever fills a pattern stays text. */
final class Markup {
    private final StringBuilder text = new StringBuilder();

    /** Each {@code %s} of the pattern takes a value. A double is a coordinate, and gets one decimal. */
    @SuppressWarnings("AnnotateFormatMethod")
    void add(String pattern, Object... values) {
        text.append(String.format(
                        pattern, Arrays.stream(values).map(Markup::escaped).toArray()))
                .append('\n');
    }

    private static String escaped(Object value) {
        return value instanceof Double coordinate
                ? String.format(Locale.ROOT, "%.1f", coordinate)
                : ResultLines.printable(value.toString())
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
