package dev.weft.internal.cluster.wire;

/** State of the model that cannot go where it is needed. The message names it. */
public final class Untransportable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Untransportable(String reason) {
        super(reason);
    }
}
