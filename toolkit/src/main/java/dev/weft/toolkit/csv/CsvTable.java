package dev.weft.toolkit.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The rows of a CSV file, to be read while a model is set up. The encoding, separator and decimal mark are found from the
 * file. Blank rows, and titles above the header, are passed over. A file may have 64 MiB and 1,000,000 rows. Reading
 * it takes 80 bytes of heap for each row, and up to three times its size.
 */
public final class CsvTable {
    private static final int MOST_BYTES = 64 << 20;
    private static final int MOST_ROWS = 1_000_000;
    private static final String TOO_LARGE = "the file is larger than the limit of 64 MiB";
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand |sub-?)?totals?|sum|mean|average) ?:?");

    final String source;

    private final long headerLine;
    private final List<String> header;
    private final Map<String, Column> columns = new HashMap<>();
    private final Set<String> repeated = new HashSet<>();

    /** The keys of the columns that the program has asked for, whether the table has them or not. */
    private final Set<String> asked = new HashSet<>();

    private final List<CsvRow> rows = new ArrayList<>();

    private CsvTable(String source, Records records, List<String> wanted) {
        wanted.forEach(name -> asked.add(Header.key(name)));
        this.source = source;
        headerLine = records.line;
        header = records.cells;
        for (int index = 0; index < header.size(); index++) {
            String name = header.get(index);
            if (columns.put(Header.key(name), new Column(name, index, records.separator, rows)) != null) {
                repeated.add(Header.key(name));
            }
        }
        while (records.advance(Long.MAX_VALUE)) {
            CsvRow row = new CsvRow(this, records.line, records.cells);
            if (rows.size() == MOST_ROWS) {
                throw row.error("the file has more than the limit of 1,000,000 rows");
            } else if (records.cells.size() > header.size()) {
                throw row.error("the row has " + records.cells.size() + " cells and the header " + header.size()
                        + "; a cell with '" + records.separator + "' in it needs quotation marks");
            }
            rows.add(row);
        }
    }

    /**
     * Reads a file whose header has at least the given columns, in any order and letter case.
     *
     * @throws CsvException with the cause, and the line if there is one
     */
    public static CsvTable read(Path file, String column, String... moreColumns) {
        String source = file.toString();
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MOST_BYTES) {
                throw new CsvException(source, TOO_LARGE);
            }
            return read(source, in, column, moreColumns);
        } catch (IOException failure) {
            throw unreadable(source, failure);
        }
    }

    /** Reads a stream, such as a resource, and leaves it open. Messages call it {@code source}. */
    public static CsvTable read(String source, InputStream in, String column, String... moreColumns) {
        List<String> wanted = new ArrayList<>(List.of(column));
        wanted.addAll(List.of(moreColumns));
        try {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new CsvException(source, TOO_LARGE);
            }
            return new CsvTable(source, Header.find(source, Decoding.text(source, bytes), wanted), wanted);
        } catch (IOException failure) {
            throw unreadable(source, failure);
        }
    }

    /** Returns the names in the header, as the file spells them. */
    public List<String> columns() {
        return header.stream().filter(name -> !name.isEmpty()).toList();
    }

    public List<CsvRow> rows() {
        return Collections.unmodifiableList(rows);
    }

    /**
     * Returns a column's {@linkplain CsvRow#number numbers}, one for each row.
     *
     * @throws CsvException if there is no row, a cell is empty or no number, or a row is labelled as a total or a mean
     */
    public double[] numbers(String column) {
        if (rows.isEmpty()) {
            throw error("there is no row below the header");
        }
        for (CsvRow row : rows) {
            if (SUMMARY.matcher(row.cell(0)).matches()) {
                throw row.error("the row '" + row.cell(0)
                        + "' seems to summarise the others: delete it, or rename it if it is data");
            }
        }
        return rows.stream().mapToDouble(row -> row.number(column)).toArray();
    }

    /** Returns an exception to throw, whose message names the file. */
    public CsvException error(String cause) {
        return new CsvException(source, cause);
    }

    boolean has(String name) {
        String key = Header.key(name);
        boolean found = columns.containsKey(key);
        if (!asked.contains(key)) {
            for (String heading : found ? List.<String>of() : columns()) {
                if (!asked.contains(Header.key(heading)) && Header.nearlyMatches(heading, name)) {
                    throw new CsvException(
                            source,
                            headerLine,
                            "the header has no column '" + name + "', but has '" + heading + "': call that '" + name
                                    + "', or something quite different if it is not meant");
                }
            }
            asked.add(key);
        }
        return found;
    }

    Column column(String name) {
        String key = Header.key(name);
        Column column = columns.get(key);
        if (column == null) {
            throw Header.lacks(source, headerLine, name, columns());
        } else if (repeated.contains(key)) {
            throw new CsvException(source, headerLine, "the header has more than one column '" + name + "'");
        } else if (!asked.contains(key)) {
            asked.add(key);
        }
        return column;
    }

    private static CsvException unreadable(String source, IOException failure) {
        String cause = failure instanceof NoSuchFileException
                ? "there is no such file"
                : "it cannot be read: "
                        + (failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage());
        CsvException unreadable = new CsvException(source, cause);
        unreadable.initCause(failure);
        return unreadable;
    }
}
