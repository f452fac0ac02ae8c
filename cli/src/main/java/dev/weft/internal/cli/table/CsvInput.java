package dev.weft.internal.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The rows of a CSV file as people and spreadsheets save it, without the blank ones. The toolkit's reader does not serve here: it
 * needs to know a column beforehand, and changes the space within cells and the case of headings.
 */
public final class CsvInput {
    private static final int MOST_BYTES = 256 << 20;
    private static final int SAMPLED_ROWS = 100;
    private static final Pattern EDGES = Pattern.compile("^[\\h\\uFEFF]++|(?<!\\h)\\h++$");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Path file;
    private final char separator;
    private final List<CsvLine> lines;
    private final boolean decimalCommas;

    /** A row that starts on line {@code number}, from 1. */
    public record CsvLine(long number, List<String> cells) {
        /** The number of cells up to the last that is not empty. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isBlank()) {
                width--;
            }
            return width;
        }

        public String cell(int column) {
            return EDGES.matcher(cells.get(column)).replaceAll("");
        }
    }

    CsvInput(Path file, byte[] bytes) throws IOException {
        this.file = file;
        separator = separator(file, bytes);
        lines = split(file, bytes, separator, Integer.MAX_VALUE);
        if (lines.isEmpty()) {
            throw new BadFileException(file, "the file is empty");
        }
        decimalCommas = separator != ','
                && lines.stream()
                        .flatMap(line -> line.cells.stream())
                        .map(String::strip)
                        .anyMatch(cell -> DECIMAL_COMMA.matcher(cell).matches()
                                && (separator == ';' || !GROUPED.matcher(cell).matches()));
        for (CsvLine line : lines) {
            if (line.cells.stream().anyMatch(cell -> cell.indexOf('\uFFFD') >= 0 || cell.indexOf(0) >= 0)) {
                throw error(line, "this is no text in UTF-8; save the file as CSV UTF-8");
            }
        }
    }

    public static CsvInput read(Path file) throws IOException {
        return new CsvInput(file, bytes(file));
    }

    static byte[] bytes(Path file) throws BadFileException {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) <= MOST_BYTES) {
                byte[] bytes = in.readNBytes(MOST_BYTES + 1);
                if (bytes.length <= MOST_BYTES) {
                    return bytes;
                }
            }
        } catch (NoSuchFileException absent) {
            throw new BadFileException(file, "there is no such file");
        } catch (IOException failure) {
            throw new BadFileException(
                    file,
                    "it cannot be read: "
                            + (failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage()));
        }
        throw new BadFileException(file, "the file is larger than the limit of 256 MiB");
    }

    /** At least one. */
    public List<CsvLine> lines() {
        return lines;
    }

    /** Refuses a row that lacks a cell under a heading, or has one under none. */
    public void checkWidth(CsvLine line, CsvLine header) throws BadFileException {
        if (line.width() > header.width()) {
            throw error(
                    line,
                    "the row has " + line.width() + " cells and the header, on line " + header.number + ", has "
                            + header.width() + "; a cell with '" + separator + "' in it needs quotation marks");
        } else if (line.cells.size() < header.width()) {
            throw error(
                    line, "the row has only " + line.cells.size() + " of the header's " + header.width() + " cells");
        }
    }

    /** Returns a cell. Where commas do not separate cells, a number's decimal comma becomes a point. */
    public String value(CsvLine line, int column) throws BadFileException {
        String cell = line.cell(column);
        boolean comma = separator != ',' && DECIMAL_COMMA.matcher(cell).matches();
        if (comma != decimalCommas && GROUPED.matcher(cell).matches()) {
            throw error(
                    line,
                    "'" + cell + "' may mean " + cell.replace(',', '.') + " or " + cell.replaceAll("[.,]", "")
                            + "; write it with no thousands separator, or with a fourth decimal");
        }
        return comma ? cell.replace(',', '.') : CsvText.fromText(cell);
    }

    public BadFileException error(CsvLine line, String cause) {
        return new BadFileException(file, line.number, cause);
    }

    /** Takes the separator that splits the most rows into the same number of cells. A decimal comma misses the header. */
    private static char separator(Path file, byte[] bytes) throws IOException {
        char best = ',';
        long mostRows = 0;
        for (char separator : new char[] {',', ';', '\t', '|'}) {
            try {
                Map<Integer, Long> rowsByWidth = split(file, bytes, separator, SAMPLED_ROWS).stream()
                        .filter(line -> line.cells.size() > 1)
                        .collect(Collectors.groupingBy(line -> line.cells.size(), Collectors.counting()));
                long rows = rowsByWidth.values().stream().max(Long::compare).orElse(0L);
                if (rows > mostRows) {
                    mostRows = rows;
                    best = separator;
                }
            } catch (BadFileException wrongSeparator) {
                // Its quotation marks seem misplaced.
            }
        }
        return best;
    }

    private static List<CsvLine> split(Path file, byte[] bytes, char separator, int most) throws IOException {
        List<CsvLine> lines = new ArrayList<>();
        long nextLine = 1;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .detectBomHeader(true)
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .ofCsvRecord(new ByteArrayInputStream(bytes))) {
            for (CsvRecord record : reader) {
                CsvLine line = new CsvLine(record.getStartingLineNumber(), record.getFields());
                nextLine = line.number + 1;
                if (line.width() > 0) {
                    lines.add(line);
                }
                if (lines.size() == most) {
                    break;
                }
            }
            return lines;
        } catch (CsvParseException malformed) {
            throw new BadFileException(
                    file, nextLine, "a quotation mark is unclosed or misplaced, or this is no CSV file");
        }
    }
}
