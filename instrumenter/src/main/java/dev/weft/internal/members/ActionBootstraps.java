package dev.weft.internal.members;

import dev.weft.internal.code.DynamicCalls;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.Subject;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Has the runtime link each {@code Runnable} lambda, which tells it the line that the lambda's class belongs to. The linked code is the JDK's
 * as before. Must come after all that looks for lambdas.
 */
final class ActionBootstraps {
    private ActionBootstraps() {}

    static void redirect(Subject subject) {
        for (MethodNode method : subject.node.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof InvokeDynamicInsnNode call
                        && DynamicCalls.isLambda(call)
                        && call.bsm.getName().equals("metafactory")
                        && call.desc.endsWith(")Ljava/lang/Runnable;")) {
                    call.bsm = new Handle(
                            Opcodes.H_INVOKESTATIC,
                            Hook.PACKAGE + "Bootstraps",
                            call.bsm.getName(),
                            call.bsm.getDesc(),
                            false);
                }
            }
        }
    }
}
