package dev.weft.internal.agent;

import dev.weft.internal.link.EnumHashes;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Makes this JVM a node of a cluster, whose code is in a jar of its own. */
final class NodeStart implements ClassFileTransformer {
    private static final String NODE = "dev.weft.internal.cluster.Launch";

    private NodeStart() {}

    /** Must come before any class of the model is loaded. */
    static void prepare(Instrumentation instrumentation) {
        instrumentation.addTransformer(new NodeStart(), true);
        try {
            instrumentation.retransformClasses(Enum.class);
        } catch (UnmodifiableClassException refused) {
            throw new IllegalStateException("this JVM cannot be a node", refused);
        }
    }

    /** Returns once all nodes have met. */
    static void join() {
        try {
            Class.forName(NODE).getMethod("join").invoke(null);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("cannot start the node from weft-cluster.jar", failure);
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        return EnumHashes.TARGET.equals(name) ? EnumHashes.edit(bytes) : null;
    }
}
