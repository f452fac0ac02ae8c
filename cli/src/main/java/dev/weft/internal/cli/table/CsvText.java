package dev.weft.internal.cli.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.weft.internal.results.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Rows as RFC 4180 text, with a column for each of {@code names}. */
record CsvText(List<String> names) {
    /**
     * The places before what a spreadsheet takes for the start of a formula, with the full-width forms of the signs. One that splits
     * at semicolons or tabs sees a cell start after each of those, whatever the quotation marks.
     */
    private static final Pattern FORMULA =
            Pattern.compile("^(?=[\\t\\r\\n])|(?<=^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private static final double LARGEST_PLAIN = 1e18;

    /** No two headings are the same, so that a result named "seed" cannot hide the seed. */
    String header() throws IOException {
        Set<String> headings = new LinkedHashSet<>(List.of("seed", "status"));
        for (String name : names) {
            String text = asText(name);
            String heading = text;
            for (int copy = 2; !headings.add(heading); copy++) {
                heading = text + " (" + copy + ")";
            }
        }
        return line(headings);
    }

    String line(Row row) throws IOException {
        List<String> cells = new ArrayList<>();
        cells.add(Long.toString(row.seed()));
        cells.add(row.failure() == null ? "ok" : asText("failed: " + row.failure()));
        for (String name : names) {
            Result result = row.results().get(name);
            cells.add(result == null ? "" : number(result.value()));
        }
        return line(cells);
    }

    private static String asText(String cell) {
        return FORMULA.matcher(cell).replaceAll("'");
    }

    /** Reads back as the same value. A whole number has no fraction or exponent. */
    static String number(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN;
        return whole ? Long.toString((long) value) : Double.toString(value);
    }

    private static String line(Iterable<String> cells) throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(cells);
        }
        return text.toString();
    }
}
