package dev.weft.internal.cluster.transport;

/** A fault that ends the run. The message names the node. */
public final class ClusterFailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClusterFailureException(String reason) {
        super(reason);
    }
}
