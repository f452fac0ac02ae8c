package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Access;
import dev.weft.internal.flow.AccessPath;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.Grants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A method's uses of fields that have barriers. A read of a field that no event writes needs no lock, so a read barrier
 * names its fields. Reads through one variable share a barrier: those in one stretch of code with no jump, and all those
 * of {@code this}. The grouping only saves time, as the analysis follows what each barrier really allows.
 */
final class FieldUses implements Grants, Opcodes {
    /** The most fields that one barrier can name. */
    static final int GROUP_SIZE = 4;

    private final Hierarchy hierarchy;
    private final boolean marksWrites;
    private final Map<AbstractInsnNode, Use> uses = new HashMap<>();
    private final Map<String, Long> bits = new HashMap<>();

    /** The class that holds the stamp, if the method is one that checks its cursor. */
    private final @Nullable ClassInfo cursor;

    /** Fields that are read together. */
    static final class Group {
        final List<String> fields = new ArrayList<>();
        long bits;

        /** Whether the barrier takes the whole object, whatever is written. */
        boolean whole;

        /** Whether its one field holds an array. */
        boolean array;
    }

    /**
     * @param field its full name, or null if its writes are not marked
     * @param bit zero if the method has more fields than there are bits
     */
    record Use(@Nullable String field, long bit, Group group) {}

    /** @param marksWrites whether a field that no event writes can be read with no lock */
    FieldUses(
            Hierarchy hierarchy, ClassInfo owner, MethodNode method, boolean marksWrites, Set<AbstractInsnNode> apart) {
        this.marksWrites = marksWrites;
        this.hierarchy = hierarchy;
        boolean hasThis = (method.access & ACC_STATIC) == 0;
        Map<Integer, Group> groups = new HashMap<>();
        Group own = new Group();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof JumpInsnNode) {
                groups.clear();
            } else if (instruction instanceof FieldInsnNode field && field.getOpcode() >= GETFIELD) {
                if (apart.contains(field) && !UpdatePlanner.isProcess(hierarchy, field.owner)) {
                    enterApart(field);
                    continue;
                }
                int variable = variableBefore(field);
                boolean ofThis = hasThis && variable == 0;
                Group group = enter(field, ofThis ? own : groups.get(variable), ofThis);
                if (group != null && ofThis) {
                    own = group;
                } else if (group != null && variable >= 0) {
                    groups.put(variable, group);
                }
            }
        }
        cursor = hasThis && !uses.isEmpty() && !method.name.equals("<init>")
                ? Cursors.stampHolder(hierarchy, owner)
                : null;
    }

    /** Returns the variable that a field is read through, or -1. */
    private static int variableBefore(FieldInsnNode field) {
        AbstractInsnNode before = field.getPrevious();
        before = before != null && before.getOpcode() == DUP ? before.getPrevious() : before;
        return field.getOpcode() == GETFIELD && before != null && before.getOpcode() == ALOAD
                ? ((VarInsnNode) before).var
                : -1;
    }

    /** The object may be the target of deferred updates, of which an event can only read the fields that they do not write. */
    private void enterApart(FieldInsnNode field) {
        Group group = enter(field, null, false);
        Use use = uses.get(field);
        if (group != null
                && use != null
                && use.field() != null
                && field.desc.charAt(0) == '['
                && field.getOpcode() == GETFIELD) {
            group.array = true;
            group.bits = bitOf(use.field());
            group.whole = group.bits == 0;
        }
    }

    /** Returns the group that the use joined, or null if it has no barrier. */
    private @Nullable Group enter(FieldInsnNode field, @Nullable Group open, boolean ofThis) {
        Declaration target = hierarchy.field(field.owner, field.name, field.desc);
        boolean write = field.getOpcode() == PUTFIELD;
        if (target == null
                || !target.hasTag()
                || !ClassInfo.isGuarded(target.access(), field.desc)
                || (write && target.is(ACC_FINAL))) {
            return null;
        }
        boolean marked = target.origin() == Origin.MODEL && marksWrites;
        String name = marked ? target.owner().name + "." + field.name : null;
        // The holder's lock is an array's only guard.
        long bit = name == null || field.desc.charAt(0) == '[' ? 0 : bitOf(name);
        boolean joins = open != null
                && (open.whole
                        ? ofThis
                        : bit == 0 ? ofThis : open.fields.size() < GROUP_SIZE || (open.bits & bit) != 0);
        Group group = open != null && joins ? open : new Group();
        // As in x += y, which is about to take the object anyway.
        group.whole |= bit == 0 || field.getPrevious().getOpcode() == DUP;
        if (name != null && (group.bits & bit) == 0) {
            group.fields.add(name);
            group.bits |= bit;
        }
        uses.put(field, new Use(name, bit, group));
        return group;
    }

    private long bitOf(String field) {
        Long bit = bits.get(field);
        if (bit == null) {
            bit = bits.size() < Long.SIZE ? 1L << bits.size() : 0;
            bits.put(field, bit);
        }
        return bit;
    }

    /** Returns null for an instruction that needs no barrier on a tag. */
    @Nullable
    Use of(AbstractInsnNode instruction) {
        return instruction instanceof FieldInsnNode ? uses.get(instruction) : null;
    }

    @Override
    public Access after(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (Flow.isArrayLoad(opcode) || Flow.isArrayStore(opcode)) {
            return Access.READ;
        }
        Use use = of(instruction);
        return use == null
                ? Access.NONE
                : opcode == PUTFIELD ? Access.WRITE : use.group.whole ? Access.READ : Access.NONE;
    }

    @Override
    public long fields(AbstractInsnNode instruction) {
        Use use = instruction.getOpcode() == GETFIELD ? of(instruction) : null;
        return use == null ? 0 : use.group.bits;
    }

    @Override
    public long marks(AbstractInsnNode instruction) {
        Use use = instruction.getOpcode() == PUTFIELD ? of(instruction) : null;
        return use == null ? 0 : use.bit;
    }

    @Override
    public Access ofThis() {
        return cursor == null ? Access.NONE : Access.WRITE;
    }

    @Override
    public Access at(AccessPath path) {
        return cursor != null && Cursors.isChecked(hierarchy, cursor, path) ? Access.READ : Access.NONE;
    }

    @Override
    public boolean isFinal(FieldInsnNode field) {
        Declaration target = hierarchy.field(field.owner, field.name, field.desc);
        return target != null && target.is(ACC_FINAL);
    }
}
