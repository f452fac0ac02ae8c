package dev.weft.toolkit.csv;

/** A file that cannot be read, or does not hold what it should. The message is one line, with the file and the cause. */
public final class CsvException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_CAUSE = 400;

    CsvException(String source, String cause) {
        super(printable(source + ": " + shortened(cause)));
    }

    CsvException(String source, long line, String cause) {
        this(source + ", line " + line, cause);
    }

    /** A cause quotes the file, which may hold anything. Its end says what to do. */
    private static String shortened(String cause) {
        return cause.length() <= LONGEST_CAUSE
                ? cause
                : cause.substring(0, LONGEST_CAUSE / 2) + "..." + cause.substring(cause.length() - LONGEST_CAUSE / 2);
    }

    private static String printable(String message) {
        return message.replaceAll("\\p{Cc}", " ");
    }
}
