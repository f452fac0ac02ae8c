package dev.weft.internal.code;

import java.util.BitSet;
import java.util.Map;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Keeps a long method's share of inlining for its loops. HotSpot inlines 8,000 bytes into a method, in the order of its code and however
 * seldom they run. After that even the shortest test in a loop stays a call. The stack is unchanged.
 */
public final class InliningBudget {
    /** With its hooks inlined, woven code is four to five times as long, and the model's own callees need room too. */
    private static final int LONG_BYTES = 1200;

    private static final Map<Hook, Hook> OUT_OF_LINE = Map.of(
            Hook.ARRAY_READ, Hook.ARRAY_READ_OUT_OF_LINE,
            Hook.PREPARE_READ, Hook.PREPARE_READ_OUT_OF_LINE,
            Hook.COPYING, Hook.COPYING_OUT_OF_LINE,
            Hook.ARRAY_MADE, Hook.ARRAY_MADE_OUT_OF_LINE,
            Hook.STORED, Hook.STORED_OUT_OF_LINE,
            Hook.READS, Hook.READS_OUT_OF_LINE);

    private InliningBudget() {}

    /** Takes woven code of so many bytes that only speculation runs. */
    public static void keepForLoops(MethodNode method, int bytes) {
        if (bytes < LONG_BYTES) {
            return;
        }
        AbstractInsnNode[] code = method.instructions.toArray();
        BitSet inLoops = spannedByBackwardJumps(method.instructions);
        for (int index = 0; index < code.length && !inLoops.isEmpty(); index++) {
            if (!inLoops.get(index) && code[index] instanceof MethodInsnNode call) {
                for (Map.Entry<Hook, Hook> forms : OUT_OF_LINE.entrySet()) {
                    if (forms.getKey().isCalledBy(call)) {
                        method.instructions.set(call, forms.getValue().call());
                    }
                }
            }
        }
    }

    private static BitSet spannedByBackwardJumps(InsnList code) {
        BitSet spanned = new BitSet();
        for (AbstractInsnNode instruction : code) {
            if (instruction instanceof JumpInsnNode jump && code.indexOf(jump.label) < code.indexOf(jump)) {
                spanned.set(code.indexOf(jump.label), code.indexOf(jump));
            }
        }
        return spanned;
    }
}
