package dev.weft.internal.classes;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the fields through which a source line uses an object. The runtime's report calls it by reflection. */
public final class LineFields implements Opcodes {
    private LineFields() {}

    /**
     * Returns the full names of the fields of {@code object} that the line uses, or else of those that may hold it. A field
     * of {@code this} counts only if there is no other, as the object is another process's.
     */
    public static List<String> at(Class<?> code, int line, Class<?> object) throws IOException {
        Set<String> types = new HashSet<>();
        addSupertypes(object, types);
        List<FieldInsnNode> inside = new ArrayList<>();
        List<FieldInsnNode> holding = new ArrayList<>();
        List<FieldInsnNode> own = new ArrayList<>();
        for (MethodNode method : read(code).methods) {
            int current = -1;
            for (AbstractInsnNode instruction : method.instructions) {
                current = instruction instanceof LineNumberNode number ? number.line : current;
                if (current != line || !(instruction instanceof FieldInsnNode field) || field.name.contains("$")) {
                    continue;
                } else if (field.getOpcode() >= GETFIELD && types.contains(field.owner) && isGuarded(object, field)) {
                    inside.add(field);
                } else if (types.contains(Type.getType(field.desc).getInternalName())) {
                    holding.add(field);
                }
                if ((method.access & ACC_STATIC) == 0 && followsThis(field)) {
                    own.add(field);
                }
            }
        }
        return names(inside.isEmpty() ? holding : inside, own);
    }

    private static List<String> names(List<FieldInsnNode> fields, List<FieldInsnNode> own) {
        Set<String> ownNames = new HashSet<>();
        Set<String> otherNames = new HashSet<>();
        Set<String> all = new LinkedHashSet<>();
        for (FieldInsnNode field : fields) {
            String name = field.owner.replace('/', '.') + "." + field.name;
            all.add(name);
            if (own.contains(field)) {
                ownNames.add(name);
            } else if (field.getOpcode() != PUTFIELD || !ownNames.contains(name)) {
                // A write that follows a read of this object's field is most likely the end of x += y.
                otherNames.add(name);
            }
        }
        if (!otherNames.isEmpty()) {
            all.retainAll(otherNames);
        }
        return List.copyOf(all);
    }

    private static boolean followsThis(FieldInsnNode field) {
        AbstractInsnNode before = field.getPrevious();
        before = before != null && before.getOpcode() == DUP ? before.getPrevious() : before;
        return field.getOpcode() == GETFIELD
                && before instanceof VarInsnNode load
                && load.getOpcode() == ALOAD
                && load.var == 0;
    }

    /** Whether a use of the field passes a barrier, and so can be what met the object. */
    private static boolean isGuarded(Class<?> object, FieldInsnNode field) {
        for (Class<?> type = object; type != null; type = type.getSuperclass()) {
            try {
                return ClassInfo.isGuarded(type.getDeclaredField(field.name).getModifiers(), field.desc);
            } catch (NoSuchFieldException inherited) {
                // Its superclass is next.
            }
        }
        return true;
    }

    private static void addSupertypes(Class<?> type, Set<String> names) {
        if (type != Object.class && names.add(Type.getInternalName(type))) {
            if (type.getSuperclass() != null) {
                addSupertypes(type.getSuperclass(), names);
            }
            for (Class<?> implemented : type.getInterfaces()) {
                addSupertypes(implemented, names);
            }
        }
    }

    private static ClassNode read(Class<?> code) throws IOException {
        ClassNode node = new ClassNode();
        try (InputStream file = code.getResourceAsStream("/" + Type.getInternalName(code) + ".class")) {
            if (file != null) {
                new ClassReader(file).accept(node, ClassReader.SKIP_FRAMES);
            }
        }
        return node;
    }
}
