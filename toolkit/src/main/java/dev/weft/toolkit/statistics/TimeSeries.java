package dev.weft.toolkit.statistics;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.weft.Observation;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;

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

    /** The places before a sign that starts a formula, in a spreadsheet that splits cells at commas, semicolons or tabs. */
    private static final Pattern FORMULA =
            Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private final Path file;
    private final CsvWriter csv;
    private final Map<String, DoubleSupplier> columns = new LinkedHashMap<>();
    private boolean begun;
    private boolean closed;

    private TimeSeries(Path file) throws IOException {
        this.file = file;
        // A stream, because an interrupted thread's channel would be closed under it.
        csv = CsvWriter.builder().build(new FileOutputStream(file.toFile()), StandardCharsets.UTF_8);
    }

    /**
     * Makes or replaces a file.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public static TimeSeries writing(Path file) {
        try {
            return new TimeSeries(file);
        } catch (IOException failure) {
            throw unwritable(file, failure);
        }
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
        columns.values().forEach(column -> cells.add(cell(column.getAsDouble())));
        try {
            writeHeaderOnce();
            csv.writeRecord(cells).flush();
        } catch (IOException failure) {
            throw unwritable(file, failure);
        }
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    }

    private void writeHeaderOnce() {
        if (!begun) {
            begun = true;
            List<String> names = new ArrayList<>(List.of("time"));
            columns.keySet().forEach(name -> names.add(asText(name)));
            csv.writeRecord(names);
        }
    }

    /** Keeps a spreadsheet from taking a name for a formula. */
    private static String asText(String name) {
        return FORMULA.matcher(name).replaceAll("'");
    }

    @Override
    public void close() {
        closed = true;
        try (csv) {
            writeHeaderOnce();
        } catch (IOException failure) {
            throw unwritable(file, failure);
        }
    }

    private static UncheckedIOException unwritable(Path file, IOException failure) {
        return new UncheckedIOException("cannot write the time series " + file + ": " + failure.getMessage(), failure);
    }
}
