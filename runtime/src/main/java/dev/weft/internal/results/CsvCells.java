package dev.weft.internal.results;

import java.util.regex.Pattern;

/** Words the cells of the CSV files that the runtime writes, as RFC 4180 has them. */
final class CsvCells {
    static final String LINE_END = "\r\n";

    /**
     * The places before what a spreadsheet takes for the start of a formula, with the full-width forms of the signs. One that splits
     * at semicolons or tabs sees a cell start after each of those, whatever the quotation marks.
     */
    private static final Pattern FORMULA =
            Pattern.compile("^(?=[\\t\\r\\n])|(?<=^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private static final double LARGEST_PLAIN = 1e18;

    private CsvCells() {}

    /** Returns a cell that stays text in a spreadsheet. */
    static String text(String value) {
        if (isPlain(value)) {
            return value;
        }
        String cell = FORMULA.matcher(value).replaceAll("'");
        boolean quoted = cell.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0);
        return quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    /** Spares most cells of a long trace the pattern. */
    private static boolean isPlain(String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (!Character.isLetterOrDigit(c) && " .$_():<>".indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns a cell that reads back as the same value. A whole number has no fraction or exponent. */
    static String number(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN;
        return whole ? Long.toString((long) value) : Double.toString(value);
    }
}
