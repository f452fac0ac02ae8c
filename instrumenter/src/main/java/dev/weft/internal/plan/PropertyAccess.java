package dev.weft.internal.plan;

import dev.weft.internal.classes.Hierarchy;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Sees the field behind a call of a plain getter or setter, through which Scala and Kotlin reach every property. The call is still made,
 * and may turn out to be overridden, so this only tells what is worth deferring.
 */
record PropertyAccess(Hierarchy hierarchy, MethodSummaries summaries) implements Opcodes {
    /** Returns the load that an instruction is, or that it calls. */
    @Nullable
    FieldInsnNode loadOf(AbstractInsnNode instruction) {
        FieldInsnNode field = fieldOf(instruction, 0);
        return field != null && (field.getOpcode() == GETFIELD || field.getOpcode() == GETSTATIC) ? field : null;
    }

    /** Returns the store that an instruction is, or that it calls. */
    @Nullable
    FieldInsnNode storeOf(AbstractInsnNode instruction) {
        boolean plain = !(instruction instanceof MethodInsnNode call) || call.desc.endsWith(")V");
        FieldInsnNode field = plain ? fieldOf(instruction, 1) : null;
        return field != null && (field.getOpcode() == PUTFIELD || field.getOpcode() == PUTSTATIC) ? field : null;
    }

    private @Nullable FieldInsnNode fieldOf(AbstractInsnNode instruction, int parameters) {
        AbstractInsnNode at = instruction;
        // A companion object's accessor calls that of its class.
        for (int depth = 0; depth < 2 && at instanceof MethodInsnNode call; depth++) {
            if (call.getOpcode() == INVOKESPECIAL || Type.getArgumentCount(call.desc) != parameters) {
                return null;
            }
            at = summaries
                    .of(hierarchy.method(call.owner, call.name, call.desc), call.name, call.desc)
                    .forwardsTo();
        }
        if (!(at instanceof FieldInsnNode field)) {
            return null;
        }
        boolean ofParameter = instruction.getOpcode() == INVOKESTATIC
                && (field.getOpcode() == GETFIELD || field.getOpcode() == PUTFIELD);
        return ofParameter ? null : field;
    }

    /** Whether a call sets a property soon after it was read. Most calls are ruled out without reading another class. */
    boolean updates(MethodInsnNode call) {
        if (!call.desc.endsWith(")V") || Type.getArgumentCount(call.desc) != 1) {
            return false;
        }
        String getter = "()" + call.desc.substring(1, call.desc.length() - 2);
        AbstractInsnNode at = call.getPrevious();
        for (int left = 40; at != null && left > 0; left--, at = at.getPrevious()) {
            if (at instanceof MethodInsnNode read && read.owner.equals(call.owner) && read.desc.equals(getter)) {
                FieldInsnNode load = loadOf(read);
                FieldInsnNode store = load == null ? null : storeOf(call);
                if (load != null && store != null && Expression.isSameField(load, store)) {
                    return true;
                }
            }
        }
        return false;
    }
}
