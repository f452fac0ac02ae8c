package dev.weft.internal.code;

import dev.weft.internal.plan.BarrierPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Takes the barriers' slow paths out of a loop by tail duplication. A test that fails jumps into a copy of the rest of the
 * iteration, which has the slow paths and then enters the loop anew. So the loop itself has no call, and
 * the JIT compiler treats it much as it would the unwoven one.
 */
final class LoopSplitter implements Opcodes {
    private final AbstractInsnNode preheader;
    private final LabelNode header;

    /** The label or jump at which an iteration ends. */
    private final AbstractInsnNode end;

    /** The start and the end of each slow path, in the order of the code. */
    private final List<LabelNode[]> slowPaths = new ArrayList<>();

    LoopSplitter(BarrierPlan.Split split) {
        preheader = split.preheader();
        header = split.header();
        end = split.end();
    }

    void addSlowPath(LabelNode from, LabelNode to) {
        slowPaths.add(new LabelNode[] {from, to});
    }

    /** Must come when the stack maps are complete. */
    void split(MethodNode method, int context, boolean hasFrames) {
        if (slowPaths.isEmpty()) {
            return;
        }
        LabelNode first = slowPaths.get(0)[0];
        Map<LabelNode, LabelNode> copies = labelsOfCopy(method, first);
        LabelNode start = Objects.requireNonNull(copies.get(first));
        LabelNode outer = new LabelNode();
        copies.put(header, outer);
        InsnList copy = new InsnList();
        for (AbstractInsnNode at = first; at != end; at = at.getNext()) {
            copy.add(at.clone(copies));
        }
        copy.add(new JumpInsnNode(GOTO, outer));
        LineNumberNode line = lineBefore(first);
        if (line != null) {
            copy.insert(copy.getFirst(), new LineNumberNode(line.line, start));
        }
        LabelNode last = new LabelNode();
        copy.add(last);
        copyVariables(method, first, copies, last);
        for (LabelNode[] path : slowPaths) {
            while (path[0].getNext() != path[1]) {
                method.instructions.remove(path[0].getNext());
            }
            method.instructions.insert(path[0], new JumpInsnNode(GOTO, copies.get(path[0])));
        }
        method.instructions.add(copy);
        addNullHandler(method, start, last, hasFrames);
        addOuterHeader(method, outer);
        reloadContext(method, context);
    }

    /**
     * An operand in the copy may have been pushed there or in the loop, so the JVM cannot say which null it met. The event
     * therefore runs again alone, when it never leaves the loop itself.
     */
    private static void addNullHandler(MethodNode method, LabelNode from, LabelNode handler, boolean hasFrames) {
        String exception = "java/lang/NullPointerException";
        method.tryCatchBlocks.add(new TryCatchBlockNode(from, handler, handler, exception));
        if (hasFrames) {
            method.visitFrame(F_NEW, 0, new Object[0], 1, new Object[] {exception});
        }
        method.visitLdcInsn("throws a NullPointerException in a loop");
        method.instructions.add(Hook.CONTEXT.call());
        method.instructions.add(Hook.RUN_ALONE.call());
        method.visitInsn(ATHROW);
    }

    /** Maps the labels of the copied code to new ones, and all others to themselves. */
    private Map<LabelNode, LabelNode> labelsOfCopy(MethodNode method, LabelNode first) {
        Map<LabelNode, LabelNode> copies = new HashMap<>();
        boolean inside = false;
        for (AbstractInsnNode instruction : method.instructions) {
            inside = instruction == first || (inside && instruction != end);
            if (instruction instanceof LabelNode label) {
                copies.put(label, inside ? new LabelNode() : label);
            }
        }
        return copies;
    }

    private static @Nullable LineNumberNode lineBefore(AbstractInsnNode instruction) {
        AbstractInsnNode at = instruction;
        while (at != null && !(at instanceof LineNumberNode)) {
            at = at.getPrevious();
        }
        return (LineNumberNode) at;
    }

    /** The JVM words a NullPointerException with the variables' names. */
    private void copyVariables(MethodNode method, LabelNode first, Map<LabelNode, LabelNode> copies, LabelNode last) {
        InsnList code = method.instructions;
        for (LocalVariableNode variable :
                method.localVariables == null ? List.<LocalVariableNode>of() : List.copyOf(method.localVariables)) {
            if (code.indexOf(variable.start) < code.indexOf(end) && code.indexOf(variable.end) > code.indexOf(first)) {
                LabelNode from = code.indexOf(variable.start) < code.indexOf(first) ? first : variable.start;
                method.localVariables.add(new LocalVariableNode(
                        variable.name,
                        variable.desc,
                        variable.signature,
                        copies.get(from),
                        code.indexOf(variable.end) < code.indexOf(end) ? copies.get(variable.end) : last,
                        variable.index));
            }
        }
    }

    /** Adds the outer loop's header. */
    private void addOuterHeader(MethodNode method, LabelNode outer) {
        InsnList code = new InsnList();
        // One offset has room for one stack map.
        code.add(new InsnNode(NOP));
        code.add(outer);
        for (AbstractInsnNode at = header; at.getOpcode() < 0; at = at.getNext()) {
            if (at instanceof FrameNode map) {
                code.add(new FrameNode(F_NEW, map.local.size(), map.local.toArray(), 0, new Object[0]));
            }
        }
        code.add(new InsnNode(NOP));
        method.instructions.insertBefore(preheader, code);
    }

    /** The compiler then sees that the methods which it inlines have the same context, and drops the tests that they repeat. */
    private void reloadContext(MethodNode method, int context) {
        AbstractInsnNode first = header;
        while (first.getOpcode() < 0) {
            first = first.getNext();
        }
        method.instructions.insertBefore(first, Hook.CONTEXT.call());
        method.instructions.insertBefore(first, new VarInsnNode(ASTORE, context));
    }
}
