package dev.weft.internal.timewarp.abort;

/**
 * Unwinds an event that cannot go on. The model may catch it: the event is undone whatever it does next, and its next poll
 * throws again.
 */
public final class Abort extends Error {
    private static final long serialVersionUID = 1;

    public Abort() {
        super("Weft abandons this speculative event", null, false, false);
    }
}
