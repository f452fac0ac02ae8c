package dev.weft.internal.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives stack maps to the labels that added code jumps to. Such a jump goes forward over code that leaves all types as they
 * are, so the map is the state at the first jump, and no class has to be looked at.
 */
public final class StackMaps implements Opcodes {
    /** For each added label, how many variables are still needed there. */
    private final Map<LabelNode, Integer> joins = new HashMap<>();

    private static final int LANDING = -1;

    private final Map<Label, LabelNode> labels = new HashMap<>();

    /** Returns a label at which all variables keep their types. */
    LabelNode join() {
        return join(Integer.MAX_VALUE);
    }

    /** Returns a label at which the variables from {@code firstDropped} on are no longer needed. */
    LabelNode join(int firstDropped) {
        LabelNode label = new LabelNode();
        joins.put(label, firstDropped);
        return label;
    }

    /** Returns a label that code falls into, and that will later be jumped to. */
    LabelNode landing() {
        LabelNode label = new LabelNode();
        joins.put(label, LANDING);
        return label;
    }

    /** Must come after all other changes to the code. */
    void complete(Subject subject, MethodNode method) {
        if (joins.isEmpty() || !subject.hasFrames()) {
            return;
        }
        AnalyzerAdapter types = new AnalyzerAdapter(subject.node.name, method.access, method.name, method.desc, null);
        Map<LabelNode, FrameNode> maps = new HashMap<>();
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction.getOpcode() == NEW) {
                // A map names an object under construction by a label.
                LabelNode label = new LabelNode();
                method.instructions.insertBefore(instruction, label);
                visit(label, types);
            }
            if (instruction instanceof JumpInsnNode jump && joins.containsKey(jump.label) && types.locals != null) {
                maps.putIfAbsent(jump.label, mapOf(types, popped(jump), Objects.requireNonNull(joins.get(jump.label))));
            } else if (instruction instanceof LabelNode label
                    && types.locals != null
                    && joins.getOrDefault(label, 0) == LANDING) {
                maps.put(label, mapOf(types, 0, Integer.MAX_VALUE));
            }
            visit(instruction, types);
            if (instruction instanceof LabelNode label && maps.containsKey(label)) {
                FrameNode map = Objects.requireNonNull(maps.get(label));
                method.instructions.insert(label, map);
                if (mayShareOffset(map)) {
                    method.instructions.insert(map, new InsnNode(NOP));
                }
                map.accept(types);
            }
        }
    }

    private void visit(AbstractInsnNode instruction, AnalyzerAdapter types) {
        if (instruction instanceof LabelNode label) {
            labels.put(label.getLabel(), label);
        }
        instruction.accept(types);
    }

    /** One offset has room for one map. */
    private boolean mayShareOffset(FrameNode map) {
        for (AbstractInsnNode at = map.getNext(); at != null && at.getOpcode() < 0; at = at.getNext()) {
            if (at instanceof FrameNode || joins.containsKey(at)) {
                return true;
            }
        }
        return false;
    }

    private static int popped(JumpInsnNode jump) {
        return jump.getOpcode() == GOTO ? 0 : jump.getOpcode() >= IF_ICMPEQ && jump.getOpcode() <= IF_ACMPNE ? 2 : 1;
    }

    private FrameNode mapOf(AnalyzerAdapter types, int popped, int variables) {
        Object[] locals = compact(types.locals, variables);
        Object[] stack = compact(types.stack, types.stack.size() - popped);
        return new FrameNode(F_NEW, locals.length, locals, stack.length, stack);
    }

    /** A map has one entry for a long or a double, where the analysis has two. */
    private Object[] compact(List<Object> types, int most) {
        List<Object> entries = new ArrayList<>();
        for (int i = 0; i < Math.min(most, types.size()); i++) {
            Object type = types.get(i);
            entries.add(type instanceof Label label ? labels.get(label) : type);
            i += LONG.equals(type) || DOUBLE.equals(type) ? 1 : 0;
        }
        return entries.toArray();
    }

    /** Returns a type as a stack map names it. */
    public static Object typeOf(Type type) {
        return switch (type.getSort()) {
            case Type.LONG -> LONG;
            case Type.FLOAT -> FLOAT;
            case Type.DOUBLE -> DOUBLE;
            case Type.ARRAY, Type.OBJECT -> type.getInternalName();
            default -> INTEGER;
        };
    }

    /** Returns a copy of a map's variables that fills so many slots. */
    static List<Object> padded(List<Object> variables, int slots) {
        List<Object> locals = new ArrayList<>(variables);
        int size = 0;
        for (Object local : locals) {
            size += LONG.equals(local) || DOUBLE.equals(local) ? 2 : 1;
        }
        locals.addAll(Collections.nCopies(slots - size, TOP));
        return locals;
    }
}
