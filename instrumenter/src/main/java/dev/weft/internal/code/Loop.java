package dev.weft.internal.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The code from a label to the last jump back to it, where the only way in is to fall into that label. What is put just
 * before the label therefore runs before all of the loop.
 */
final class Loop implements Opcodes {
    final LabelNode head;
    final AbstractInsnNode end;

    private final InsnList code;
    private final BitSet assigned = new BitSet();

    private Loop(InsnList code, LabelNode head, AbstractInsnNode end) {
        this.code = code;
        this.head = head;
        this.end = end;
        for (AbstractInsnNode at = head; at != end; at = at.getNext()) {
            if (at instanceof IincInsnNode step) {
                assigned.set(step.var);
            } else if (at.getOpcode() >= ISTORE && at.getOpcode() <= ASTORE) {
                assigned.set(((VarInsnNode) at).var);
            }
        }
    }

    /** Returns a method's loops, the outer before the inner. They are only valid until its code changes. */
    static List<Loop> all(MethodNode method) {
        InsnList code = method.instructions;
        List<AbstractInsnNode> jumps = new ArrayList<>();
        Map<Integer, AbstractInsnNode> endsByHead = new TreeMap<>();
        for (AbstractInsnNode instruction : code) {
            if (instruction.getOpcode() == JSR) {
                return List.of();
            }
            List<LabelNode> targets = targets(instruction);
            if (!targets.isEmpty()) {
                jumps.add(instruction);
            }
            for (LabelNode target : targets) {
                if (code.indexOf(target) < code.indexOf(instruction)) {
                    endsByHead.put(code.indexOf(target), instruction);
                }
            }
        }
        List<Loop> loops = new ArrayList<>();
        for (Map.Entry<Integer, AbstractInsnNode> entry : endsByHead.entrySet()) {
            Loop loop = new Loop(code, (LabelNode) code.get(entry.getKey()), entry.getValue());
            if (loop.hasOneEntry(jumps, method.tryCatchBlocks)) {
                loops.add(loop);
            }
        }
        return loops;
    }

    /** Returns where an instruction may jump to. */
    static List<LabelNode> targets(AbstractInsnNode instruction) {
        if (instruction instanceof JumpInsnNode jump) {
            return List.of(jump.label);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            return with(table.dflt, table.labels);
        }
        return instruction instanceof LookupSwitchInsnNode lookup ? with(lookup.dflt, lookup.labels) : List.of();
    }

    private static List<LabelNode> with(LabelNode label, List<LabelNode> others) {
        List<LabelNode> all = new ArrayList<>(others);
        all.add(label);
        return all;
    }

    private boolean hasOneEntry(List<AbstractInsnNode> jumps, List<TryCatchBlockNode> blocks) {
        for (AbstractInsnNode jump : jumps) {
            for (LabelNode target : targets(jump)) {
                if (contains(target) && !contains(jump)) {
                    return false;
                }
            }
        }
        for (TryCatchBlockNode block : blocks) {
            // Code before the head must not fall under a handler whose stack map knows nothing of it.
            if (block.end == head || (contains(block.handler) && !(contains(block.start) && contains(block.end)))) {
                return false;
            }
        }
        return true;
    }

    boolean contains(AbstractInsnNode instruction) {
        int index = code.indexOf(instruction);
        return index >= code.indexOf(head) && index <= code.indexOf(end);
    }

    /** Whether a variable that the loop reads has the same value throughout. */
    boolean keeps(int variable) {
        return !assigned.get(variable);
    }
}
