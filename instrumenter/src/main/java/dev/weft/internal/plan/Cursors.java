package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.AccessPath;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * The rule for the twins' iterators. Once in an event such a cursor saves itself, and checks its collection and that
 * collection's arrays. Its methods then only compare a stamp. An array that the collection gets later in the event is one
 * that this event has made.
 */
public final class Cursors {
    private Cursors() {}

    /** Returns the class that holds the stamp of {@code type}, or null if that is no cursor. */
    public static @Nullable ClassInfo stampHolder(Hierarchy hierarchy, ClassInfo type) {
        ClassInfo holder = hierarchy.strategyFor(type) == ClassStrategy.TWIN ? hierarchy.tagHolder(type) : null;
        return holder != null && (holder.name.endsWith("Itr") || holder.name.endsWith("Iterator")) ? holder : null;
    }

    /** Whether a field that a stamp's holder declares refers to its collection. */
    public static boolean isCollection(Hierarchy hierarchy, int access, String descriptor) {
        if ((access & (Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) != Opcodes.ACC_FINAL || descriptor.charAt(0) != 'L') {
            return false;
        }
        ClassInfo type = hierarchy.get(Type.getType(descriptor).getInternalName());
        return type.origin == Origin.TWIN && hierarchy.tagHolder(type) != null;
    }

    /** Whether a path in a cursor's method leads to its collection, or to an array that the collection's class declares. */
    static boolean isChecked(Hierarchy hierarchy, ClassInfo holder, AccessPath path) {
        FieldInsnNode field = path.field();
        AccessPath parent = path.parent();
        Declaration target = field == null ? null : hierarchy.field(field.owner, field.name, field.desc);
        if (field == null || parent == null || target == null || path.root() != 0) {
            return false;
        } else if (path.steps() == 1) {
            return target.owner().name.equals(holder.name) && isCollection(hierarchy, target.access(), field.desc);
        }
        FieldInsnNode collection = parent.field();
        return path.steps() == 2
                && field.desc.charAt(0) == '['
                && collection != null
                && collection.desc.equals("L" + target.owner().name + ";")
                && isChecked(hierarchy, holder, parent);
    }
}
