package dev.weft.internal.cli.table;

import dev.weft.internal.cli.table.CsvInput.CsvLine;
import dev.weft.internal.results.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A results file, read back. It may have been through a spreadsheet, but has its columns in the order of {@link CsvText}. */
public final class StoredRows {
    private final CsvInput input;
    private final CsvLine header;
    private final List<String> parameters = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final boolean sweep;
    private final List<Row> rows = new ArrayList<>();

    /** Each scenario once, however many rows it has. */
    private final Map<Scenario, Scenario> scenarios = new HashMap<>();

    private @Nullable StudyIdentity identity;

    private StoredRows(Path file, CsvInput input) throws BadFileException {
        this.input = input;
        header = input.lines().stream()
                .filter(line -> seedColumn(line) >= 0)
                .findFirst()
                .orElseThrow(() -> new BadFileException(
                        file, "this is no results file, as no header has the column seed with status after it"));
        List<String> keys = keys(header);
        sweep = keys.contains(CsvText.MODEL) || keys.contains(CsvText.SCENARIO);
        int end = keys.size() - (sweep ? 2 : 0);
        if (sweep && !keys.subList(end, keys.size()).equals(List.of(CsvText.SCENARIO, CsvText.MODEL))) {
            throw input.error(header, "the last two columns must be " + CsvText.SCENARIO + " and " + CsvText.MODEL);
        } else if (!sweep && seedColumn(header) > 0) {
            throw input.error(
                    header, "a sweep's columns " + CsvText.SCENARIO + " and " + CsvText.MODEL + " are missing");
        }
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < end; column++) {
            String heading = header.cell(column);
            if (heading.isEmpty() || !seen.add(header.cells().get(column))) {
                throw input.error(header, "column " + (column + 1) + " has no heading, or that of another column");
            } else if (column < seedColumn(header)) {
                parameters.add(CsvText.fromText(heading));
            } else if (column > parameters.size() + 1) {
                String name = CsvText.nameUnder(heading, parameters);
                names.add(names.contains(name) ? header.cells().get(column) : name);
            }
        }
        for (CsvLine line : input.lines()) {
            // Files that were joined repeat their header.
            if (line.number() > header.number() && !isHeaderAgain(line)) {
                rows.add(row(line));
            }
        }
    }

    /** Reads a file. {@code remarks} hears of a last row that is left out, because the command that wrote it was killed. */
    public static StoredRows read(Path file, Consumer<String> remarks) throws IOException {
        byte[] bytes = CsvInput.bytes(file);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int lastLine = text.lastIndexOf('\n') + 1;
        String last = text.substring(lastLine).strip();
        if (!last.isEmpty()
                && text.contains("," + CsvText.MODEL + "\r\n")
                && !last.matches(".*/\\p{XDigit}{8}/\\p{XDigit}{8}\\W*")) {
            remarks.accept("the last row of " + file + " was cut short, and is left out");
            bytes = Arrays.copyOf(bytes, lastLine);
        }
        return new StoredRows(file, new CsvInput(file, bytes));
    }

    /** Nothing if the file has no rows. */
    public Optional<StudyIdentity> identity() {
        return Optional.ofNullable(identity);
    }

    /** In the file's order, with the file's numbers for their scenarios. */
    public List<Row> rows() {
        return rows;
    }

    private static List<String> keys(CsvLine line) {
        return IntStream.range(0, line.width())
                .mapToObj(column -> line.cell(column).toLowerCase(Locale.ROOT))
                .toList();
    }

    private static int seedColumn(CsvLine line) {
        List<String> keys = keys(line);
        int column = keys.indexOf(CsvText.SEED);
        return column >= 0 && keys.indexOf(CsvText.STATUS) == column + 1 ? column : -1;
    }

    private boolean isHeaderAgain(CsvLine line) throws BadFileException {
        if (line.width() <= parameters.size() || !line.cell(parameters.size()).equalsIgnoreCase(CsvText.SEED)) {
            return false;
        } else if (!keys(line).equals(keys(header))) {
            throw input.error(line, "this header differs from the first; give weft summarize each part as a file");
        }
        return true;
    }

    private Row row(CsvLine line) throws BadFileException {
        input.checkWidth(line, header);
        checkModel(line);
        List<String> values = new ArrayList<>();
        for (int column = 0; column < parameters.size(); column++) {
            values.add(input.value(line, column));
        }
        long number = sweep ? whole(line, header.width() - 2) : 1;
        Scenario scenario = scenarios.computeIfAbsent(new Scenario((int) number, parameters, values), first -> first);
        long seed = whole(line, parameters.size());
        String status = CsvText.fromText(line.cell(parameters.size() + 1));
        if (status.regionMatches(true, 0, CsvText.FAILED, 0, CsvText.FAILED.length())) {
            return Row.failed(seed, status.substring(CsvText.FAILED.length())).in(scenario);
        } else if (!status.equalsIgnoreCase(CsvText.OK)) {
            throw input.error(line, "the status is '" + status + "': expected ok, or 'failed: ' and a cause");
        }
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int column = parameters.size() + 2 + i;
            if (!line.cell(column).isEmpty()) {
                results.add(new Result(names.get(i), number(line, column), 1));
            }
        }
        return Row.of(seed, results).in(scenario);
    }

    private void checkModel(CsvLine line) throws BadFileException {
        StudyIdentity own = new StudyIdentity(parameters, sweep ? line.cell(header.width() - 1) : "");
        if (sweep && !StudyIdentity.MODEL.matcher(own.model()).matches()) {
            throw input.error(line, CsvText.MODEL + " is '" + own.model() + "', which weft sweep did not write");
        }
        if (identity == null) {
            identity = own;
        }
        Optional<String> mismatch = own.mismatch(identity);
        if (mismatch.isPresent()) {
            throw input.error(line, "the row does not go with the first, as " + mismatch.get());
        }
    }

    private long whole(CsvLine line, int column) throws BadFileException {
        try {
            return Long.parseLong(line.cell(column).replaceFirst("[.,]0{1,2}$", ""));
        } catch (NumberFormatException notWhole) {
            throw input.error(line, header.cell(column) + " is '" + line.cell(column) + "', which is no whole number");
        }
    }

    private double number(CsvLine line, int column) throws BadFileException {
        String text = input.value(line, column);
        if (CsvText.NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan" -> Double.NaN;
            case "infinity", "inf" -> Double.POSITIVE_INFINITY;
            case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
            default -> throw input.error(line, header.cell(column) + " is '" + text + "', which is no plain number");
        };
    }
}
