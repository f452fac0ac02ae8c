package dev.weft.internal.code;

import dev.weft.internal.classes.Declaration;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Makes the overload of a recursive method call itself where the original could only pass the call on, and no receiver is null. */
final class RecursiveCalls implements Opcodes {
    private RecursiveCalls() {}

    /** Must be the last rewrite of its site. */
    static void apply(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call
                && call.name.equals(site.body.method.name)
                && call.owner.equals(site.subject.node.name)
                && call.desc.equals(site.body.method.desc)
                && site.subject.overloaded.contains(site.body.method)
                && (site.opcode() == INVOKESTATIC || site.operand(0).self())) {
            Declaration target = site.subject.hierarchy.method(call.owner, call.name, call.desc);
            if (target != null && target.isBound()) {
                site.addOperand(new InsnNode(ACONST_NULL));
                call.desc = Added.withContext(call.desc);
                call.setOpcode(site.opcode() == INVOKESTATIC ? INVOKESTATIC : INVOKESPECIAL);
            }
        }
    }
}
