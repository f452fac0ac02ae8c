package dev.weft.toolkit.csv;

import java.util.regex.Pattern;

/** One way to write numbers. The other mark, a space or an apostrophe may stand between groups of three digits. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 100;

    private final char mark;
    private final Pattern form;
    private final Pattern groupMarks;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        String group = "[" + other + " '\u2019]";
        groupMarks = Pattern.compile(group);
        form = Pattern.compile("[-+\u2212]?(([1-9]\\d{0,2}(" + group + "\\d{3})+|\\d+)([" + mark + "]\\d*)?|[" + mark
                + "]\\d+)([eE][-+]?\\d+)?");
    }

    /** Returns NaN for text that is no number in this form. */
    double read(String text) {
        if (text.length() > LONGEST_NUMBER || !form.matcher(text).matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(
                groupMarks.matcher(text).replaceAll("").replace(mark, '.').replace('\u2212', '-'));
    }
}
