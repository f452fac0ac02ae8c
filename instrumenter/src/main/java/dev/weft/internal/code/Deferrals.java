package dev.weft.internal.code;

import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.plan.UpdateMethods;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What one method defers. On a cluster nothing is deferred but the console.
 *
 * @param calls whether its calls may be
 * @param whole what it writes, if it may be deferred itself
 * @param apart the instructions of its deferred statements
 */
record Deferrals(boolean calls, @Nullable UpdateMethods whole, Set<AbstractInsnNode> apart) {
    static final Deferrals NONE = new Deferrals(false, null, Set.of());

    /** Gives the method's statements their second way. Must come before its barriers are planned. */
    static Deferrals prepare(Subject subject, MethodNode method) {
        if (!ClassStrategy.ONE_JVM_MODELS.contains(subject.strategy)
                || method.name.startsWith(Added.APPLY)
                || !subject.appliers.hasRoom()) {
            return NONE;
        }
        UpdateMethods whole = UpdateMethods.of(subject.hierarchy, subject.node, method);
        // Only from this version on must a method have stack maps, and no subroutines.
        boolean parsed = (subject.node.version & 0xFFFF) >= Opcodes.V1_7 && !method.name.startsWith(Added.COPY);
        return new Deferrals(
                true,
                whole,
                parsed ? DeferredStatements.apply(subject, method, whole != null && whole.writesThis) : Set.of());
    }
}
