package dev.weft.toolkit.csv;

import java.io.BufferedReader;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Finds a table's header and separator together: the first row that, split at some separator, has the wanted columns. */
final class Header {
    private static final int LAST_LINE = 100;

    /** Shorter names, such as x and y, are one letter apart on purpose. */
    private static final int SHORTEST_WITH_SLIP = 4;

    private Header() {}

    static String key(String column) {
        return column.strip().toLowerCase(Locale.ROOT);
    }

    /** Returns a cursor that stands at the header. */
    static Records find(String source, Supplier<Reader> text, List<String> wanted) {
        Records best = null;
        CsvException failure = new CsvException(
                source,
                isBlank(text.get())
                        ? "the file is empty"
                        : "none of the first " + LAST_LINE + " lines is a header with the columns "
                                + String.join(", ", wanted));
        int fewestMissing = wanted.size();
        boolean explained = false;
        for (char separator : new char[] {',', ';', '\t', '|'}) {
            Records records = new Records(source, text.get(), separator);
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
        return best.cells.size() == 1 && best.separator == ',' ? ofOneColumn(source, text, best) : best;
    }

    /** A file with one column shows no separator, so its commas are decimal marks if each of them stands in such a number. */
    private static Records ofOneColumn(String source, Supplier<Reader> text, Records header) {
        Set<Boolean> isNumber = new BufferedReader(text.get())
                .lines()
                .skip(header.line)
                .map(String::strip)
                .filter(line -> line.contains(","))
                .map(line -> !line.endsWith(",") && !Double.isNaN(DecimalMark.COMMA.read(line)))
                .collect(Collectors.toSet());
        if (!isNumber.equals(Set.of(true))) {
            return header;
        }
        // With a tab, unlike a semicolon, a column in which 1,234 could mean either number is refused.
        Records unsplit = new Records(source, text.get(), '\t');
        while (unsplit.line < header.line && unsplit.advance(header.line)) {
            // Titles are passed over.
        }
        return unsplit.cells.equals(header.cells) ? unsplit : header;
    }

    private static boolean isBlank(Reader text) {
        return new BufferedReader(text).lines().allMatch(String::isBlank);
    }

    /** Whether a heading differs from a column's name only by a unit or a further word, by punctuation, or by one slip of the pen. */
    static boolean nearlyMatches(String heading, String column) {
        String spelt = key(heading);
        String wanted = key(column);
        if (spelt.startsWith(wanted)
                && spelt.length() > wanted.length()
                && !Character.isLetterOrDigit(spelt.charAt(wanted.length()))) {
            return true;
        }
        String one = letters(spelt.replaceFirst("(?<=.)[(\\[].*", ""));
        String other = letters(wanted);
        // Columns that are numbered differ in a digit on purpose.
        boolean sameDigits = one.replaceAll("\\D", "").equals(other.replaceAll("\\D", ""));
        return !one.isEmpty()
                && (one.equals(other) || (sameDigits && other.length() >= SHORTEST_WITH_SLIP && isOneSlip(one, other)));
    }

    private static String letters(String text) {
        return text.replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Whether a letter is added, missing or wrong, or two are swapped. */
    private static boolean isOneSlip(String one, String other) {
        int start = 0;
        while (start < one.length() && start < other.length() && one.charAt(start) == other.charAt(start)) {
            start++;
        }
        int end = one.length();
        int otherEnd = other.length();
        while (end > start && otherEnd > start && one.charAt(end - 1) == other.charAt(otherEnd - 1)) {
            end--;
            otherEnd--;
        }
        boolean swapped = end == start + 2
                && otherEnd == end
                && one.charAt(start) == other.charAt(start + 1)
                && one.charAt(start + 1) == other.charAt(start);
        return swapped || (end <= start + 1 && otherEnd <= start + 1);
    }

    static CsvException lacks(String source, long line, String column, List<String> header) {
        return new CsvException(
                source, line, "the header has no column '" + column + "', only " + String.join(", ", header));
    }
}
