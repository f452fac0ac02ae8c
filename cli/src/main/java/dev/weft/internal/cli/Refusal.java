package dev.weft.internal.cli;

/** A mistake that the user can mend. It is shown as one line, with no stack trace. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
        super(message);
    }
}
