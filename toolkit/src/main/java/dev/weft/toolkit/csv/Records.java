package dev.weft.toolkit.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A cursor over the records of a text that are not blank, split at one separator. */
final class Records {
    private static final int MOST_COLUMNS = 16_384;
    private static final int LONGEST_ROW = 1_000_000;
    private static final Pattern SPACE = Pattern.compile("[\\h\\v]+");

    final char separator;

    /** Where the current record starts. */
    long line;

    /** The current record, without the empty cells at its end. */
    List<String> cells = List.of();

    private final String source;
    private final Iterator<CsvRecord> records;
    private long nextLine = 1;

    Records(String source, Reader text, char separator) {
        this.source = source;
        this.separator = separator;
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .build(
                        CsvRecordHandler.builder()
                                .maxFields(MOST_COLUMNS)
                                .maxFieldSize(LONGEST_ROW)
                                .maxRecordSize(LONGEST_ROW)
                                .build(),
                        text)
                .iterator();
    }

    /** Moves to the next record, if there is one that starts no later than {@code lastLine}. */
    boolean advance(long lastLine) {
        try {
            while (nextLine <= lastLine && records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                nextLine = line + 1;
                cells = tidy(record.getFields());
                if (!cells.isEmpty()) {
                    return true;
                }
            }
            return false;
        } catch (CsvParseException malformed) {
            throw new CsvException(
                    source,
                    nextLine,
                    String.format(
                            Locale.ROOT,
                            "a quotation mark is unclosed or misplaced, or the row has more than %,d columns or %,d characters",
                            MOST_COLUMNS,
                            LONGEST_ROW));
        }
    }

    private List<String> tidy(List<String> fields) {
        List<String> tidied = new ArrayList<>(fields.size());
        int used = 0;
        for (String field : fields) {
            if (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0) {
                nextLine += ("." + field + ".").lines().count() - 1;
            }
            String cell = isOneWord(field)
                    ? field
                    : SPACE.matcher(field).replaceAll(" ").strip();
            tidied.add(cell);
            used = cell.isEmpty() ? used : tidied.size();
        }
        return List.copyOf(tidied.subList(0, used));
    }

    private static boolean isOneWord(String field) {
        for (int i = 0; i < field.length(); i++) {
            if (field.charAt(i) <= ' ' || field.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
