package dev.weft.internal.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Gives each monitor a variable of its own, of type {@code Object}, as javac does. The compilers of Scala and Kotlin keep it in one that has
 * the object's own type, or that they use for more, where the stand-in of {@link Monitors} does not fit.
 */
final class MonitorVariables implements Opcodes {
    private MonitorVariables() {}

    /** Must come before any analysis. It leaves a method alone unless each monitor is left through the variable that it came from. */
    static void normalise(MethodNode method) {
        Map<AbstractInsnNode, Integer> enters = new LinkedHashMap<>();
        List<VarInsnNode> exits = new ArrayList<>();
        Set<Integer> left = new HashSet<>();
        boolean known = true;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getOpcode() == MONITORENTER) {
                known &= Monitors.endsPattern(instruction);
                enters.put(instruction, variableOf(instruction));
            } else if (instruction.getOpcode() == MONITOREXIT) {
                VarInsnNode load = previous(instruction) instanceof VarInsnNode any ? any : new VarInsnNode(ALOAD, -2);
                exits.add(load);
                left.add(load.var);
            }
        }
        if (known || !left.equals(new HashSet<>(enters.values()))) {
            return;
        }
        List<Integer> variables = new ArrayList<>(left);
        int first = method.maxLocals;
        for (Map.Entry<AbstractInsnNode, Integer> enter : enters.entrySet()) {
            method.instructions.insertBefore(enter.getKey(), new InsnNode(DUP));
            method.instructions.insertBefore(
                    enter.getKey(), new VarInsnNode(ASTORE, first + variables.indexOf(enter.getValue())));
        }
        for (VarInsnNode load : exits) {
            load.var = first + variables.indexOf(load.var);
        }
        declare(method, variables.size());
    }

    /** Returns -1 if the object is in no variable. */
    private static int variableOf(AbstractInsnNode enter) {
        if (!(previous(enter) instanceof VarInsnNode use)) {
            return -1;
        }
        return use.getOpcode() == ALOAD || use.getPrevious().getOpcode() == DUP ? use.var : -1;
    }

    private static @Nullable AbstractInsnNode previous(AbstractInsnNode instruction) {
        AbstractInsnNode at = instruction.getPrevious();
        while (at instanceof LabelNode || at instanceof LineNumberNode) {
            at = at.getPrevious();
        }
        return at;
    }

    private static void declare(MethodNode method, int count) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FrameNode frame) {
                List<Object> locals = StackMaps.padded(frame.local, method.maxLocals);
                locals.addAll(Collections.nCopies(count, "java/lang/Object"));
                frame.local = locals;
            }
        }
        for (int i = 0; i < count; i++) {
            method.instructions.insert(new VarInsnNode(ASTORE, method.maxLocals++));
            method.instructions.insert(new InsnNode(ACONST_NULL));
        }
        method.maxStack++;
    }
}
