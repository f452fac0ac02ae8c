package dev.weft.toolkit.csv;

import java.util.List;

/** A row below the header. Columns are named in any letter case, and one that the table lacks is a {@link CsvException}. */
public final class CsvRow {
    private final CsvTable table;
    private final long line;
    private final List<String> cells;

    CsvRow(CsvTable table, long line, List<String> cells) {
        this.table = table;
        this.line = line;
        this.cells = cells;
    }

    /** Returns the line of the file on which the row starts, from 1. */
    public long line() {
        return line;
    }

    /** Returns whether the table has this column, and the row has something in it. */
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
        return index < cells.size() ? cells.get(index) : "";
    }
}
