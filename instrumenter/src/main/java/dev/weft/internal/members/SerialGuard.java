package dev.weft.internal.members;

import dev.weft.internal.code.Hook;
import dev.weft.internal.code.Subject;
import dev.weft.internal.twin.TwinNames;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Keeps a subclass of a twin from being read, empty, from a stream that has its contents in the real class's part. */
public final class SerialGuard {
    private SerialGuard() {}

    public static void add(Subject subject) {
        if (TwinNames.forExtends(subject.node.superName) != null) {
            MethodNode method = new Members(subject).method(Opcodes.ACC_PRIVATE, "readObjectNoData", "()V");
            method.instructions.add(Hook.PART_MISSING.call());
            method.visitInsn(Opcodes.RETURN);
        }
    }
}
