package dev.weft.internal.members;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.code.Added;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.Subject;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds the field behind a repeatable identity hash code, and a {@code hashCode} that uses it in place of Object's. */
public final class HashMembers implements Opcodes {
    private HashMembers() {}

    public static void add(Subject subject) {
        if (!subject.holdsHash()) {
            return;
        }
        Members members = new Members(subject);
        subject.node.interfaces.add(Hook.PACKAGE + "Hashed");
        members.property(Added.HASH, "I");
        Declaration inherited = subject.hierarchy.method(subject.node.name, "hashCode", "()I");
        if (inherited != null && inherited.owner().name.equals("java/lang/Object")) {
            MethodNode method = members.method(ACC_PUBLIC, "hashCode", "()I");
            method.visitVarInsn(ALOAD, 0);
            method.instructions.add(Hook.IDENTITY_HASH.call());
            method.visitInsn(IRETURN);
        }
    }

    /**
     * Spells out the {@code hashCode} of a record with an enum component, as the JDK computes it, so that weaving can
     * make the enum's part repeatable.
     *
     * @param always whether any component's hash code may need that
     */
    public static void expandRecordHash(Subject subject, boolean always) {
        for (MethodNode method : subject.info.isRecord() ? subject.node.methods : List.<MethodNode>of()) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode call
                        && call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
                        && call.name.equals("hashCode")
                        && (always || hasEnum(subject, call))) {
                    method.instructions.insert(call, hashOfComponents(call));
                    method.instructions.remove(call);
                    method.maxStack += 4;
                }
            }
        }
    }

    private static boolean hasEnum(Subject subject, InvokeDynamicInsnNode call) {
        for (Object argument : call.bsmArgs) {
            if (argument instanceof Handle field
                    && field.getDesc().startsWith("L")
                    && subject.hierarchy
                            .get(Type.getType(field.getDesc()).getInternalName())
                            .is(ACC_ENUM)) {
                return true;
            }
        }
        return false;
    }

    private static InsnList hashOfComponents(InvokeDynamicInsnNode call) {
        MethodNode code = new MethodNode();
        code.visitInsn(POP);
        code.visitInsn(ICONST_0);
        for (Object argument : call.bsmArgs) {
            if (argument instanceof Handle field) {
                code.visitIntInsn(BIPUSH, 31);
                code.visitInsn(IMUL);
                code.visitVarInsn(ALOAD, 0);
                code.visitFieldInsn(GETFIELD, field.getOwner(), field.getName(), field.getDesc());
                String type = field.getDesc().length() == 1 ? field.getDesc() : Members.OBJECT;
                code.visitMethodInsn(INVOKESTATIC, hasher(type), "hashCode", "(" + type + ")I", false);
                code.visitInsn(IADD);
            }
        }
        return code.instructions;
    }

    private static String hasher(String type) {
        return switch (type) {
            case "Z" -> "java/lang/Boolean";
            case "B" -> "java/lang/Byte";
            case "C" -> "java/lang/Character";
            case "S" -> "java/lang/Short";
            case "I" -> "java/lang/Integer";
            case "J" -> "java/lang/Long";
            case "F" -> "java/lang/Float";
            case "D" -> "java/lang/Double";
            default -> "java/util/Objects";
        };
    }
}
