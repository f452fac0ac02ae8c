package dev.weft.internal.cluster.net;

/** A fault that ends the run. The message names the node. */
public final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1;

    Broken(String reason) {
        super(reason);
    }
}
