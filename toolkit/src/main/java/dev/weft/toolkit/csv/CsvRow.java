package dev.weft.toolkit.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row below the header. Columns are named in any letter case, and one that the table lacks is a {@link CsvException}. */
public final class CsvRow {
    private static final int STRIDE = 32;

    private final CsvTable table;
    private final long line;

    /** All cells, each followed by a line feed, which none contains. A string for each would take several times the room. */
    private final String cells;

    /** In a wide row, where every {@link #STRIDE}th cell starts. */
    private final int @Nullable [] starts;

    CsvRow(CsvTable table, long line, List<String> cells) {
        this.table = table;
        this.line = line;
        this.cells = String.join("\n", cells).concat("\n");
        starts = cells.size() > STRIDE ? new int[(cells.size() + STRIDE - 1) / STRIDE] : null;
        for (int index = 0, start = 0;
                starts != null && index < cells.size();
                start += cells.get(index++).length() + 1) {
            if (index % STRIDE == 0) {
                starts[index / STRIDE] = start;
            }
        }
    }

    /** Returns the line of the file on which the row starts, from 1. */
    public long line() {
        return line;
    }

    /**
     * Returns whether the table has this column, and the row has something in it.
     *
     * @throws CsvException if the table lacks it but has a heading that nearly matches, and that has not been asked for itself
     */
    public boolean has(String column) {
        return table.has(column) && !cell(table.column(column).index).isEmpty();
    }

    /**
     * Returns a cell without the space around it, and with one space for each run of white space within.
     *
     * @throws CsvException if it is empty
     */
    public String text(String column) {
        String text = cell(table.column(column).index);
        if (text.isEmpty()) {
            throw error(column + " is empty");
        }
        return text;
    }

    /**
     * Returns a finite number, which may have a decimal point or comma, and thousands separators.
     *
     * @throws CsvException if the cell is no number, or could be either of two
     */
    public double number(String column) {
        return table.column(column).number(this, text(column));
    }

    /** Returns an exception to throw, whose message names the file and this row's line. */
    public CsvException error(String cause) {
        return new CsvException(table.source, line, cause);
    }

    String cell(int index) {
        int block = starts == null ? 0 : Math.min(index / STRIDE, starts.length - 1);
        int start = starts == null ? 0 : starts[block];
        for (int skipped = block * STRIDE; skipped < index && start < cells.length(); skipped++) {
            start = cells.indexOf('\n', start) + 1;
        }
        return start < cells.length() ? cells.substring(start, cells.indexOf('\n', start)) : "";
    }
}
