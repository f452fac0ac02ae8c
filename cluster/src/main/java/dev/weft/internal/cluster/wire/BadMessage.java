package dev.weft.internal.cluster.wire;

/** Bytes that no node of this run would have sent. */
public final class BadMessage extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadMessage(String problem) {
        super(problem);
    }

    public BadMessage(String problem, Throwable cause) {
        super(problem + ": " + cause, cause);
    }
}
