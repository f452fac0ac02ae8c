package dev.weft.internal.cli.launch;

/** A mistake that the user can mend. It is shown as one line, with no stack trace. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
