package dev.weft.toolkit.statistics;

import dev.weft.Observation;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * An observer that writes one CSV row for each observation: the time, and a number for each column. A row is in the
 * file before the run goes on.
 *
 * <pre>{@code
 * try (TimeSeries series = TimeSeries.writing(Path.of("queue.csv")).column("waiting", line::size)) {
 *     simulation.observe(10, series);
 *     simulation.runUntil(1000);
 * }
 * }</pre>
 */
public final class TimeSeries implements Consumer<Observation>, AutoCloseable {
    /** Enough to tell observations apart, and few enough that three times 0.1 is 0.3. */
    private static final MathContext TIME_DIGITS = new MathContext(15);

    private final Path file;
    private final CsvOutput output;
    private final Map<String, DoubleSupplier> columns = new LinkedHashMap<>();
    private boolean begun;
    private boolean closed;

    private TimeSeries(Path file) {
        this.file = file;
        output = new CsvOutput("time series", file);
    }

    /**
     * Makes or replaces a file.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public static TimeSeries writing(Path file) {
        return new TimeSeries(file);
    }

    /**
     * Adds a column. NaN gives an empty cell.
     *
     * @throws IllegalArgumentException if the name is taken
     * @throws IllegalStateException after the first observation
     */
    public TimeSeries column(String name, DoubleSupplier value) {
        Objects.requireNonNull(value, "the column's value is null");
        if (begun) {
            throw new IllegalStateException("the column '" + name + "' comes too late: " + file + " has its header");
        } else if (name.equals("time") || columns.putIfAbsent(name, value) != null) {
            throw new IllegalArgumentException("the time series already has a column '" + name + "'");
        }
        return this;
    }

    @Override
    public void accept(Observation observation) {
        if (closed) {
            throw new IllegalStateException(
                    "the time series " + file + " was closed before time " + observation.time());
        }
        List<String> cells = new ArrayList<>();
        cells.add(BigDecimal.valueOf(observation.time())
                .round(TIME_DIGITS)
                .stripTrailingZeros()
                .toPlainString());
        columns.values().forEach(column -> cells.add(CsvOutput.number(column.getAsDouble())));
        writeHeaderOnce();
        output.write(CsvOutput.line(cells));
    }

    private void writeHeaderOnce() {
        if (!begun) {
            begun = true;
            List<String> names = new ArrayList<>(List.of("time"));
            columns.keySet().forEach(name -> names.add(CsvOutput.text(name)));
            output.write(CsvOutput.line(names));
        }
    }

    @Override
    public void close() {
        closed = true;
        try {
            writeHeaderOnce();
        } finally {
            output.close();
        }
    }
}
