package dev.weft.internal.kernel;

/**
 * Unwinds an event that cannot go on. The model may catch it: the event is undone whatever it does next, and its next poll
 * throws again.
 */
final class Abort extends Error {
    private static final long serialVersionUID = 1;

    Abort() {
        super("Weft abandons this speculative event", null, false, false);
    }
}
