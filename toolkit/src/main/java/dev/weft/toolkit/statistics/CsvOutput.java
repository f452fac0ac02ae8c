package dev.weft.toolkit.statistics;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * A CSV file (RFC 4180, in UTF-8) that holds no row back, and the form of its cells. It does its own quoting: FastCSV writes through
 * subclasses of {@code Writer}, which Weft does not track, so each row of a trace would pause the workers.
 */
final class CsvOutput {
    /** The places before a sign that starts a formula, in a spreadsheet that splits cells at commas, semicolons or tabs. */
    private static final Pattern FORMULA =
            Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    /** The property by which a study names the file that lists what this run writes, so that it can tell when runs share a file. */
    private static final String WRITTEN = "dev.weft.written";

    /** What messages call it, such as "the trace a.csv". */
    final String name;

    /** A stream, because an interrupted thread's channel would be closed under it. */
    private final FileOutputStream out;

    /** Makes or replaces the file. */
    CsvOutput(String kind, Path file) {
        name = "the " + kind + " " + file;
        try {
            declare(file.toFile());
            out = new FileOutputStream(file.toFile());
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    /** A device or a pipe is not overwritten. */
    private static void declare(File file) throws IOException {
        String list = System.getProperty(WRITTEN);
        if (list != null && (file.isFile() || !file.exists())) {
            try (FileOutputStream entries = new FileOutputStream(list, true)) {
                entries.write((file.getCanonicalPath() + "\0").getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** NaN gives an empty cell. */
    static String number(double value) {
        return Double.isNaN(value) ? "" : value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    }

    /** Keeps a spreadsheet from taking text for a formula. */
    static String text(String text) {
        return FORMULA.matcher(text).replaceAll("'");
    }

    /** Returns a row as it stands in the file. */
    static String line(List<String> cells) {
        StringJoiner line = new StringJoiner(",", "", "\r\n");
        for (String cell : cells) {
            boolean quoted = cell.contains(",") || cell.contains("\"") || cell.contains("\n") || cell.contains("\r");
            line.add(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        return line.toString();
    }

    void write(String line) {
        try {
            out.write(line.getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    void close() {
        try {
            out.close();
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private UncheckedIOException unwritable(IOException failure) {
        return new UncheckedIOException("cannot write " + name + ": " + failure.getMessage(), failure);
    }
}
