package dev.weft.toolkit.statistics;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file to which events add rows: the time, and a cell for each column. All processes may share one. A row is written once, in
 * event order, when its event commits, and is not buffered: so none is lost if the run throws or the trace is never closed.
 *
 * <pre>{@code
 * static final CsvTrace TRACE = CsvTrace.writing(Path.of("trace.csv"), "customer", "event");
 * ...
 * TRACE.row(customer.id, "arrives");
 * }</pre>
 */
public final class CsvTrace implements AutoCloseable {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d+)?(E[-+]?\\d+)?");

    private final CsvOutput output;
    private final int columns;
    private boolean closed;

    private CsvTrace(CsvOutput output, int columns) {
        this.output = output;
        this.columns = columns;
    }

    /**
     * Makes or replaces a file, and writes its header: {@code time}, and then the given columns.
     *
     * @throws IllegalArgumentException if a name is blank, or two differ only in letter case or the space around them
     * @throws UncheckedIOException if the file cannot be written
     */
    public static CsvTrace writing(Path file, String... columns) {
        Objects.requireNonNull(file, "the trace's file is null");
        List<String> header = header(Objects.requireNonNull(columns, "the trace's columns are null"));
        CsvOutput output = new CsvOutput("trace", file);
        try {
            output.write(CsvOutput.line(header));
        } catch (UncheckedIOException failure) {
            output.close();
            throw failure;
        }
        return new CsvTrace(output, columns.length);
    }

    private static List<String> header(String[] columns) {
        List<String> header = new ArrayList<>(List.of("time"));
        Set<String> taken = new HashSet<>(header);
        for (String column : columns) {
            if (Objects.requireNonNull(column, "a column's name is null").isBlank()) {
                throw new IllegalArgumentException("a column's name is blank");
            } else if (!taken.add(column.strip().toLowerCase(Locale.ROOT))) {
                throw new IllegalArgumentException("the trace already has a column '" + column + "'");
            }
            header.add(CsvOutput.text(column));
        }
        return header;
    }

    /**
     * Adds a row. A number is written in full, whatever the locale, and null and NaN give an empty cell. Anything else is text, as
     * its {@code toString()} is at this call, with an apostrophe before what a spreadsheet would take for a formula. Outside an event
     * the time is that of {@link Sim#timeReached(LogicalProcess) Sim.timeReached(null)}.
     *
     * @throws IllegalArgumentException if there is not one cell for each column
     * @throws IllegalStateException if the trace was closed
     * @throws UncheckedIOException if the file cannot be written. For an event's row it comes out of the run, after that event
     */
    public void row(@Nullable Object... cells) {
        if (Objects.requireNonNull(cells, "the cells are null: write (Object) null for one empty cell").length
                != columns) {
            throw new IllegalArgumentException(
                    output.name + " has " + columns + " columns after the time, but the row has " + cells.length);
        } else if (closed) {
            throw new IllegalStateException(output.name + " was closed before time " + Sim.timeReached(null));
        }
        List<String> row = new ArrayList<>(columns + 1);
        row.add(CsvOutput.number(Sim.timeReached(null)));
        for (Object cell : cells) {
            row.add(cell(cell));
        }
        String line = CsvOutput.line(row);
        inEventOrder(() -> output.write(line));
    }

    private static String cell(@Nullable Object value) {
        if (value == null || (value instanceof Float single && single.isNaN())) {
            return "";
        } else if (value instanceof Double number && !number.isInfinite()) {
            return CsvOutput.number(number);
        } else if (value instanceof Integer || value instanceof Long) {
            return value.toString();
        }
        String text = Objects.requireNonNullElse(value.toString(), "");
        return value instanceof Number && DECIMAL.matcher(text).matches() ? text : CsvOutput.text(text);
    }

    /** Closes the file, after the rows that were added before. Closing it again does nothing. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            inEventOrder(output::close);
        }
    }

    private static void inEventOrder(Runnable effect) {
        if (Sim.inEvent()) {
            Sim.onCommit(effect);
        } else {
            effect.run();
        }
    }
}
