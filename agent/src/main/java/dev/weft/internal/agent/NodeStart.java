package dev.weft.internal.agent;

/** Makes this JVM a node of a cluster, whose code is in a jar of its own. */
final class NodeStart {
    private static final String NODE = "dev.weft.internal.cluster.Launch";

    private NodeStart() {}

    /** Returns once all nodes have met. */
    static void join() {
        try {
            Class.forName(NODE).getMethod("join").invoke(null);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("cannot start the node from weft-cluster.jar", failure);
        }
    }
}
