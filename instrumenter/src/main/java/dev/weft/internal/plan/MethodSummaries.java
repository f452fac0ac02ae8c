package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.AccessPath;
import dev.weft.internal.flow.ControlFlowGraph;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.Grants;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.plan.MethodSummary.ArrayUse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Summarises the methods of a model's class when one is first asked for. It always reads the class's file, so a class and
 * its callers agree even if another agent has changed the code in hand. Any thread may use it.
 */
public final class MethodSummaries implements Opcodes {
    private static final int ACCESSOR_INSTRUCTIONS = 64;

    private final ClassSource source;
    private final Map<String, Map<String, MethodSummary>> byClass = new ConcurrentHashMap<>();

    public MethodSummaries(ClassSource source) {
        this.source = source;
    }

    public MethodSummary of(@Nullable Declaration method, String name, String descriptor) {
        if (method == null || method.origin() != Origin.MODEL || method.is(ACC_ABSTRACT | ACC_NATIVE)) {
            return MethodSummary.UNKNOWN;
        }
        String owner = method.owner().name;
        Map<String, MethodSummary> summaries = byClass.get(owner);
        if (summaries == null) {
            summaries = summarise(owner);
            byClass.put(owner, summaries);
        }
        return summaries.getOrDefault(name + descriptor, MethodSummary.UNKNOWN);
    }

    /** Whether a call is to JDK code that only computes. */
    static boolean isArithmetic(MethodInsnNode call) {
        return switch (call.owner) {
            case "java/lang/Math", "java/lang/StrictMath", "java/lang/Integer", "java/lang/Long", "java/lang/Double" ->
                true;
            case "java/lang/Object", "java/lang/Record" -> call.name.equals("<init>");
            default -> false;
        };
    }

    static boolean allocates(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return (opcode >= INVOKEDYNAMIC && opcode <= ANEWARRAY) || opcode == MULTIANEWARRAY;
    }

    private Map<String, MethodSummary> summarise(String owner) {
        Map<String, MethodSummary> summaries = new HashMap<>();
        ClassNode node = ClassCode.read(source, owner);
        try {
            // The second round finds the leaves that call leaves.
            for (int round = 0; round < 2; round++) {
                for (MethodNode method : node.methods) {
                    if (method.instructions.size() > 0 && !ControlFlowGraph.mayLoop(method)) {
                        MethodSummary known = summaries.get(method.name + method.desc);
                        boolean leaf = isLeaf(node, method, summaries);
                        summaries.put(
                                method.name + method.desc,
                                new MethodSummary(
                                        leaf,
                                        leaf && isGetter(node, method),
                                        returnsField(method),
                                        known != null ? known.arrays() : arrayUses(node, method),
                                        forwardsTo(method)));
                    }
                }
            }
            return summaries;
        } catch (AnalyzerException | IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return Map.of();
        }
    }

    private static boolean isLeaf(ClassNode node, MethodNode method, Map<String, MethodSummary> known) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (allocates(instruction)) {
                return false;
            } else if (instruction instanceof MethodInsnNode call && !isArithmetic(call)) {
                MethodSummary callee = known.get(call.name + call.desc);
                if (!call.owner.equals(node.name) || callee == null || !callee.leaf() || !isBound(node, call)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isGetter(ClassNode node, MethodNode method) {
        boolean reads = false;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getOpcode() == PUTFIELD) {
                return false;
            } else if (instruction instanceof FieldInsnNode read
                    && read.getOpcode() == GETFIELD
                    && read.owner.equals(node.name)) {
                for (FieldNode field : node.fields) {
                    reads |= field.name.equals(read.name) && ClassInfo.isGuarded(field.access, field.desc);
                }
            }
        }
        return reads;
    }

    private static boolean returnsField(MethodNode method) {
        return method.instructions.size() == 3
                && (method.access & (ACC_STATIC | ACC_SYNCHRONIZED)) == 0
                && method.instructions.get(0) instanceof VarInsnNode load
                && load.var == 0
                && method.instructions.get(1).getOpcode() == GETFIELD;
    }

    private static @Nullable AbstractInsnNode forwardsTo(MethodNode method) {
        AbstractInsnNode at = method.instructions.getFirst();
        while (at instanceof VarInsnNode && at.getOpcode() <= ALOAD) {
            at = at.getNext();
        }
        boolean uses = at instanceof FieldInsnNode || at instanceof MethodInsnNode;
        return uses && at.getNext() == method.instructions.getLast() ? at.clone(Map.of()) : null;
    }

    private static boolean isBound(ClassNode node, MethodInsnNode call) {
        for (MethodNode method : node.methods) {
            if (method.name.equals(call.name) && method.desc.equals(call.desc)) {
                return ((method.access & (ACC_PRIVATE | ACC_STATIC | ACC_FINAL)) | (node.access & ACC_FINAL)) != 0;
            }
        }
        return false;
    }

    private static List<ArrayUse> arrayUses(ClassNode node, MethodNode method) throws AnalyzerException {
        List<ArrayUse> uses = new ArrayList<>();
        if (!mayBeAccessor(node, method)) {
            return uses;
        }
        MethodFlow flow = new MethodFlow(node.name, method, new Grants() {});
        for (AbstractInsnNode instruction : method.instructions) {
            boolean writes = Flow.isArrayStore(instruction.getOpcode());
            if ((writes || Flow.isArrayLoad(instruction.getOpcode())) && flow.isLive(instruction)) {
                AccessPath path = flow.operand(instruction, 0).path();
                AccessPath held = path != null && path.isElement() ? path.parent() : path;
                FieldInsnNode field = held != null && held.steps() == 1 && held.root() == 0 ? held.field() : null;
                if (path != null && field != null && field.owner.equals(node.name)) {
                    int row = path.isElement() ? parameterAt(method, path.variable()) : MethodSummary.NO_ROW;
                    if (path.isElement() == (row != MethodSummary.NO_ROW)) {
                        uses.add(new ArrayUse(field, row, writes));
                    }
                }
            }
        }
        return uses;
    }

    private static boolean mayBeAccessor(ClassNode node, MethodNode method) {
        if ((method.access & (ACC_STATIC | ACC_SYNCHRONIZED | ACC_SYNTHETIC)) != 0
                || method.name.equals("<init>")
                || method.instructions.size() > ACCESSOR_INSTRUCTIONS
                || "java/lang/Record".equals(node.superName)) {
            return false;
        }
        boolean usesArray = false;
        for (AbstractInsnNode instruction : method.instructions) {
            int opcode = instruction.getOpcode();
            if (opcode == INVOKEDYNAMIC || opcode == JSR) {
                return false;
            }
            usesArray |= Flow.isArrayLoad(opcode) || Flow.isArrayStore(opcode);
        }
        return usesArray;
    }

    /** Returns the index of the parameter in a variable, or {@link MethodSummary#NO_ROW}. */
    private static int parameterAt(MethodNode method, int variable) {
        Type[] parameters = Type.getArgumentTypes(method.desc);
        for (int i = 0, at = 1; i < parameters.length; at += parameters[i++].getSize()) {
            if (at == variable && parameters[i].getSort() == Type.INT) {
                return i;
            }
        }
        return MethodSummary.NO_ROW;
    }
}
