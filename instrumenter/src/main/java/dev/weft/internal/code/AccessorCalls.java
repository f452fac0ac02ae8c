package dev.weft.internal.code;

import dev.weft.internal.plan.Barrier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Makes a speculative event's loop call the copy of an accessor. Any other call, a null receiver's too, goes to the accessor
 * itself, so no stack trace or message that the model's user sees is changed.
 *
 * <pre>receiver arguments → result</pre>
 */
final class AccessorCalls implements Opcodes {
    private AccessorCalls() {}

    /** Must be the last rewrite of its site. */
    static void apply(InstructionSite site) {
        for (Barrier barrier : site.barriers()) {
            if (barrier instanceof Barrier.CallCopy copy && site.instruction instanceof MethodInsnNode call) {
                LabelNode original = site.body.maps.join();
                LabelNode end = site.body.maps.join();
                InstructionSite.Code code = site.lastly;
                code.context().jump(IFNULL, original).load(0);
                if (copy.bound()) {
                    code.jump(IFNULL, original);
                } else {
                    code.constant(Type.getObjectType(call.owner))
                            .call(Hook.IS_EXACTLY)
                            .jump(IFEQ, original);
                }
                code.add(new MethodInsnNode(INVOKEVIRTUAL, call.owner, Added.copy(call.owner, call.name), call.desc));
                code.add(new JumpInsnNode(GOTO, end)).add(original);
                site.after.prepend(end);
            }
        }
    }
}
