package dev.weft.internal.cli.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.weft.internal.results.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rows as RFC 4180 text: the parameters, the seed and the status, a column for each of {@code names}, and in a sweep the
 * scenario's number and the model. The model comes last, so that a row which a kill cut short can be told from a whole one.
 */
public record CsvText(StudyIdentity identity, List<String> names) {
    static final String SEED = "seed";
    static final String STATUS = "status";
    static final String SCENARIO = "weft_scenario";
    static final String MODEL = "weft_model";
    static final String OK = "ok";
    static final String FAILED = "failed: ";

    /** The headings that no parameter can have. */
    public static final List<String> RESERVED = List.of(SEED, STATUS, SCENARIO, MODEL);

    public static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*+|\\.\\d+)([eE][-+]?\\d{1,3})?");

    private static final String SIGN = "[\\s\"]*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20]";

    /**
     * The places before what a spreadsheet takes for the start of a formula, with the full-width forms of the signs. One that splits
     * at semicolons or tabs sees a cell start after each of those, whatever the quotation marks.
     */
    private static final Pattern FORMULA = Pattern.compile("^(?=[\\t\\r\\n])|(?<=^|[;\\t\\r\\n])(?=" + SIGN + ")");

    private static final Pattern GUARD = Pattern.compile("^'(?=[\\t\\r\\n])|(?<=^|[;\\t\\r\\n])'(?=" + SIGN + ")");
    private static final Pattern COPY = Pattern.compile("(.*) \\(2\\)");
    private static final double LARGEST_PLAIN = 1e18;

    /** No two headings are the same, so that a result named "seed" cannot hide the seed. */
    String header() throws IOException {
        List<String> last = identity.isSweep() ? List.of(SCENARIO, MODEL) : List.of();
        List<String> headings = new ArrayList<>();
        identity.parameters().forEach(parameter -> headings.add(asText(parameter)));
        headings.addAll(List.of(SEED, STATUS));
        Set<String> taken = new HashSet<>(headings);
        taken.addAll(last);
        for (String name : names) {
            String text = asText(name);
            String heading = text;
            for (int copy = 2; !taken.add(heading); copy++) {
                heading = text + " (" + copy + ")";
            }
            headings.add(heading);
        }
        headings.addAll(last);
        return line(headings);
    }

    /** The name of the result that {@link #header} gave this heading. */
    static String nameUnder(String heading, List<String> parameters) {
        String name = fromText(heading);
        Matcher copy = COPY.matcher(name);
        return copy.matches() && (RESERVED.contains(copy.group(1)) || parameters.contains(copy.group(1)))
                ? copy.group(1)
                : name;
    }

    String line(Row row) throws IOException {
        List<String> cells = new ArrayList<>();
        row.scenario().values().forEach(value -> cells.add(NUMBER.matcher(value).matches() ? value : asText(value)));
        cells.add(Long.toString(row.seed()));
        cells.add(row.succeeded() ? OK : asText(FAILED + row.failure()));
        for (String name : names) {
            Result result = row.results().get(name);
            cells.add(result == null ? "" : number(result.value()));
        }
        if (identity.isSweep()) {
            cells.addAll(List.of(Integer.toString(row.scenario().number()), asText(identity.model())));
        }
        return line(cells);
    }

    private static String asText(String cell) {
        return FORMULA.matcher(cell).replaceAll("'");
    }

    /** Takes back the apostrophes that keep a spreadsheet from seeing a formula. */
    public static String fromText(String cell) {
        return GUARD.matcher(cell).replaceAll("");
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
