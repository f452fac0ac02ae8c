package dev.weft.internal.classes;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Recognises a class initialiser that reads no state, makes none and does not throw, so that a doomed event may run it
 * unnoticed: that of a plain enum, of the table behind a switch over enums, of {@code assert}, or of computed constants.
 */
final class InertInitialiser implements Opcodes {
    private final Hierarchy hierarchy;
    private final ClassSource source;
    private final ClassInfo info;
    private final Set<String> seen = new HashSet<>();

    InertInitialiser(Hierarchy hierarchy, ClassSource source, ClassInfo info) {
        this.hierarchy = hierarchy;
        this.source = source;
        this.info = info;
    }

    boolean holds() {
        return isInert(info.name, "<clinit>", "()V");
    }

    private boolean isInert(String owner, String name, String descriptor) {
        byte[] bytes = seen.add(owner + name + descriptor) ? source.find(owner) : new byte[0];
        if (bytes == null || bytes.length == 0) {
            return bytes != null;
        }
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        for (MethodNode method : node.methods) {
            if (method.name.equals(name) && method.desc.equals(descriptor)) {
                return isInert(method);
            }
        }
        return false;
    }

    private boolean isInert(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (!isInert(instruction)) {
                return false;
            }
        }
        return method.instructions.size() > 0;
    }

    private boolean isInert(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return isInert(call);
        } else if (instruction instanceof FieldInsnNode field) {
            Declaration target = hierarchy.field(field.owner, field.name, field.desc);
            return target != null
                    && (isOwn(target.owner().name) || (target.is(ACC_ENUM) && isSwitchedOver(field.owner)));
        }
        return switch (instruction.getOpcode()) {
            case NEW -> isConstant(hierarchy.get(((TypeInsnNode) instruction).desc));
            case IDIV, LDIV, IREM, LREM, ATHROW, INVOKEDYNAMIC, MONITORENTER, CHECKCAST -> false;
            default -> true;
        };
    }

    private boolean isInert(MethodInsnNode call) {
        return switch (call.owner) {
            case "java/lang/Math", "java/lang/StrictMath" -> call.desc.endsWith("D)D");
            case "java/lang/Enum" -> call.name.equals("<init>");
            case "java/lang/Class" -> call.name.equals("desiredAssertionStatus");
            default ->
                isOwn(call.owner)
                        ? call.getOpcode() != INVOKEVIRTUAL
                                && call.getOpcode() != INVOKEINTERFACE
                                && isInert(call.owner, call.name, call.desc)
                        : (call.name.equals("values") || call.name.equals("ordinal")) && isSwitchedOver(call.owner);
        };
    }

    /** Whether this is the class itself, or the body of one of its constants. */
    private boolean isOwn(String type) {
        return type.equals(info.name) || (info.is(ACC_ENUM) && info.name.equals(hierarchy.get(type).superName));
    }

    private boolean isConstant(ClassInfo type) {
        return info.is(ACC_ENUM)
                && isOwn(type.name)
                && !info.hasState
                && !type.hasState
                && (type.name.equals(info.name) || !type.hasInitialiser());
    }

    /** Only the compiler's own classes may use an enum, which keeps two initialisers from waiting for each other. */
    private boolean isSwitchedOver(String name) {
        ClassInfo type = hierarchy.get(name);
        return info.is(ACC_SYNTHETIC)
                && !info.is(ACC_ENUM)
                && type.is(ACC_ENUM)
                && (name.startsWith("java/")
                        || (type.origin == Origin.MODEL
                                && hierarchy.initialisers(type).isEmpty()));
    }
}
