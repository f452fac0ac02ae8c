package dev.weft.internal.code;

import dev.weft.internal.classes.Declaration;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Gives a new object its stamp and hash code: before its superclass's constructor can call back, or after it is cloned.
 *
 * <pre>original → original; clone(); copy → copy</pre>
 */
final class Births implements Opcodes {
    private Births() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call) || site.opcode() == INVOKESTATIC) {
            return;
        }
        Subject subject = site.subject;
        if (call.name.equals("<init>") && site.operand(0).self() && !call.owner.equals(subject.node.name)) {
            if (subject.holdsTag()) {
                site.before
                        .load(0)
                        .call(Hook.STAMP)
                        .add(new FieldInsnNode(PUTFIELD, subject.node.name, Added.STAMP, "J"));
            }
            if (subject.holdsHash()) {
                site.before.load(0).call(Hook.DRAW_HASH);
                site.before.add(new FieldInsnNode(PUTFIELD, subject.node.name, Added.HASH, "I"));
            }
        } else if (call.name.equals("clone") && site.types.length == 1 && mayCopyTag(site, call)) {
            site.before.load(0).call(Hook.READ);
            if (site.body.speculative) {
                site.after.op(DUP).load(0).call(Hook.CLONED);
            } else {
                // The original waits on the stack, as a variable would make each frame of a recursion larger.
                site.lastly.op(DUP);
                site.after.op(DUP_X1).op(SWAP).call(Hook.CLONED);
            }
        }
    }

    private static boolean mayCopyTag(InstructionSite site, MethodInsnNode call) {
        if (call.owner.charAt(0) == '[' || Type.getReturnType(call.desc).getSort() != Type.OBJECT) {
            return false;
        }
        Declaration target = site.subject.hierarchy.method(call.owner, call.name, call.desc);
        return target == null || !target.origin().woven();
    }
}
