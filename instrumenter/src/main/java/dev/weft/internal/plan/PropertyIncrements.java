package dev.weft.internal.plan;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.flow.ControlFlowGraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Kotlin compiles {@code p.x++} to {@code t = p.getX(); p.setX(t + 1)}, even if nothing else uses {@code t}. This turns it into
 * {@code t = 0; p.setX(p.getX() + 1)}, where the update is one statement and the stack maps still hold.
 */
public final class PropertyIncrements implements Opcodes {
    private static final int[] ZEROS = {ICONST_0, LCONST_0, FCONST_0, DCONST_0};

    private PropertyIncrements() {}

    public static void join(Hierarchy hierarchy, MethodSummaries summaries, MethodNode method) {
        PropertyAccess properties = new PropertyAccess(hierarchy, summaries);
        for (AbstractInsnNode at = method.instructions.getFirst(); at != null; at = at.getNext()) {
            if (at instanceof VarInsnNode store
                    && store.getOpcode() >= ISTORE
                    && store.getOpcode() <= DSTORE
                    && store.getPrevious() instanceof MethodInsnNode getter) {
                at = join(properties, method, getter, store);
            }
        }
    }

    /** Returns the instruction after which to go on. */
    private static AbstractInsnNode join(
            PropertyAccess properties, MethodNode method, MethodInsnNode getter, VarInsnNode store) {
        AbstractInsnNode holder = getter.getOpcode() == INVOKESTATIC ? null : getter.getPrevious();
        AbstractInsnNode load = skip(store, holder == null ? 1 : 2);
        AbstractInsnNode one = skip(load, 1);
        AbstractInsnNode step = skip(load, 2);
        if (!(skip(load, 3) instanceof MethodInsnNode setter)
                || !(load instanceof VarInsnNode old && old.var == store.var && isLoad(old))
                || (one == null || one.getOpcode() < ICONST_M1 || one.getOpcode() > DCONST_1)
                || (step == null || step.getOpcode() < IADD || step.getOpcode() > DSUB)
                || !getter.desc.startsWith("()")
                || (holder != null && !isSameHolder(properties.hierarchy(), holder, store.getNext()))
                || !properties.updates(setter)
                || isUsedAfter(method, setter, store.var)) {
            return store;
        }
        method.instructions.remove(old);
        if (holder != null) {
            method.instructions.remove(store.getNext());
            method.instructions.insertBefore(getter, holder.clone(Map.of()));
        }
        method.instructions.remove(store);
        AbstractInsnNode first = holder == null ? getter : holder;
        method.instructions.insertBefore(first, new InsnNode(ZEROS[store.getOpcode() - ISTORE]));
        method.instructions.insertBefore(first, store);
        method.maxStack++;
        return setter;
    }

    private static @Nullable AbstractInsnNode skip(@Nullable AbstractInsnNode from, int count) {
        return from == null || count == 0 ? from : skip(from.getNext(), count - 1);
    }

    private static boolean isLoad(VarInsnNode use) {
        return use.getOpcode() <= ALOAD;
    }

    private static boolean isSameHolder(Hierarchy hierarchy, AbstractInsnNode one, AbstractInsnNode other) {
        if (one.getOpcode() != other.getOpcode()) {
            return false;
        } else if (one instanceof FieldInsnNode field && one.getOpcode() == GETSTATIC) {
            Declaration declared = hierarchy.field(field.owner, field.name, field.desc);
            return declared != null && declared.is(ACC_FINAL) && Expression.isSameField(field, (FieldInsnNode) other);
        }
        return one.getOpcode() == ALOAD && ((VarInsnNode) one).var == ((VarInsnNode) other).var;
    }

    private static boolean isUsedAfter(MethodNode method, AbstractInsnNode from, int variable) {
        Set<AbstractInsnNode> seen = new HashSet<>();
        Deque<AbstractInsnNode> starts = new ArrayDeque<>();
        starts.add(from);
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            starts.add(block.handler);
        }
        while (!starts.isEmpty()) {
            for (AbstractInsnNode at = starts.remove(); at != null && seen.add(at); at = at.getNext()) {
                if (at instanceof IincInsnNode increment && increment.var == variable) {
                    return true;
                } else if (at instanceof VarInsnNode use && use.var == variable) {
                    if (isLoad(use)) {
                        return true;
                    }
                    break;
                }
                starts.addAll(ControlFlowGraph.targets(at));
                if (at.getOpcode() == GOTO
                        || at.getOpcode() == ATHROW
                        || (at.getOpcode() >= IRETURN && at.getOpcode() <= RETURN)) {
                    break;
                }
            }
        }
        return false;
    }
}
