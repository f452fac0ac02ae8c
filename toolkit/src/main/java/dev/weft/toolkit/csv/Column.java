package dev.weft.toolkit.csv;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A column of a table, which decides what {@code 1,234} means from its other numbers. */
final class Column {
    final int index;

    private final String name;
    private final char separator;
    private final List<CsvRow> rows;
    private @Nullable Set<DecimalMark> marksInUse;

    Column(String name, int index, char separator, List<CsvRow> rows) {
        this.name = name;
        this.index = index;
        this.separator = separator;
        this.rows = rows;
    }

    double number(CsvRow row, String text) {
        double withPoint = DecimalMark.POINT.read(text);
        double withComma = DecimalMark.COMMA.read(text);
        double number = Double.isNaN(withPoint) ? withComma : withPoint;
        if (Double.isNaN(number)) {
            throw row.error(name + " is '" + text + "', which is not a number");
        } else if (Double.isInfinite(number)) {
            throw row.error(name + " is '" + text + "', which is too large");
        } else if (Double.isNaN(withComma) || withComma == number) {
            return number;
        }
        Set<DecimalMark> marks = marksInUse();
        if (marks.size() == 1) {
            return marks.contains(DecimalMark.POINT) ? withPoint : withComma;
        } else if (marks.isEmpty() && (text.contains(".") ? separator == ',' : separator == ';')) {
            // The mark that goes with the separator is the decimal one.
            return separator == ',' ? withPoint : withComma;
        }
        throw row.error(name + " is '" + text + "', which may mean " + plain(withPoint) + " or " + plain(withComma)
                + "; write it with no thousands separator, or with a fourth decimal");
    }

    /** Returns the marks of the numbers that can be read in one way only. */
    private Set<DecimalMark> marksInUse() {
        if (marksInUse == null) {
            marksInUse = EnumSet.noneOf(DecimalMark.class);
            for (CsvRow row : rows) {
                boolean point = !Double.isNaN(DecimalMark.POINT.read(row.cell(index)));
                boolean comma = !Double.isNaN(DecimalMark.COMMA.read(row.cell(index)));
                if (point != comma) {
                    marksInUse.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
                }
            }
        }
        return marksInUse;
    }

    private static String plain(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : Double.toString(number);
    }
}
