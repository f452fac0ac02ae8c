package dev.weft.toolkit.csv;

import java.util.List;
import java.util.Locale;

/** Finds a table's header and separator together: the first row that, split at some separator, has the wanted columns. */
final class Header {
    private static final int LAST_LINE = 100;

    private Header() {}

    static String key(String column) {
        return column.strip().toLowerCase(Locale.ROOT);
    }

    /** Returns a cursor that stands at the header. */
    static Records find(String source, String text, List<String> wanted) {
        Records best = null;
        CsvException failure = new CsvException(
                source,
                text.isBlank()
                        ? "the file is empty"
                        : "none of the first " + LAST_LINE + " lines is a header with the columns "
                                + String.join(", ", wanted));
        int fewestMissing = wanted.size();
        boolean explained = false;
        for (char separator : new char[] {',', ';', '\t', '|'}) {
            Records records = new Records(source, text, separator);
            try {
                while (records.advance(best == null ? LAST_LINE : best.line)) {
                    List<String> keys = records.cells.stream().map(Header::key).toList();
                    List<String> missing = wanted.stream()
                            .filter(name -> !keys.contains(key(name)))
                            .toList();
                    if (missing.isEmpty()) {
                        boolean better = best == null || records.line < best.line || keys.size() > best.cells.size();
                        best = better ? records : best;
                        break;
                    } else if (missing.size() < fewestMissing) {
                        fewestMissing = missing.size();
                        failure = lacks(source, records.line, missing.get(0), records.cells);
                        explained = true;
                    }
                }
            } catch (CsvException malformed) {
                // With a wrong separator, quotation marks seem misplaced. The first one is the usual one.
                failure = explained || separator != ',' ? failure : malformed;
            }
        }
        if (best == null) {
            throw failure;
        }
        return best;
    }

    static CsvException lacks(String source, long line, String column, List<String> header) {
        return new CsvException(
                source, line, "the header has no column '" + column + "', only " + String.join(", ", header));
    }
}
