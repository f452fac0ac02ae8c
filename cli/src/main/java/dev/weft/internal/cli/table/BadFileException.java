package dev.weft.internal.cli.table;

import java.io.IOException;
import java.nio.file.Path;

/** A user's file that cannot be read, or does not hold what it should. The message is one line for the user. */
public final class BadFileException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_CAUSE = 400;

    public BadFileException(Path file, String cause) {
        super(message(file.toString(), cause));
    }

    public BadFileException(Path file, long line, String cause) {
        super(message(file + ", line " + line, cause));
    }

    /** A cause quotes the file, which may hold anything. Its end says what to do. */
    private static String message(String where, String cause) {
        int half = LONGEST_CAUSE / 2;
        return ResultLines.printable(where + ": "
                + (cause.length() <= LONGEST_CAUSE
                        ? cause
                        : cause.substring(0, half) + "..." + cause.substring(cause.length() - half)));
    }
}
