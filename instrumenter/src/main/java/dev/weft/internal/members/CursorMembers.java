package dev.weft.internal.members;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.code.Added;
import dev.weft.internal.code.CursorChecks;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.Subject;
import dev.weft.internal.plan.Cursors;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Adds to a twin's iterator the stamp of the event that last checked it, and the methods that do so. See {@link Cursors}. */
public final class CursorMembers implements Opcodes {
    private CursorMembers() {}

    /** Must come after {@link SaveMembers}, as a rollback need not restore the stamp. */
    public static void add(Subject subject) {
        if (!CursorChecks.holdsStamp(subject)) {
            return;
        }
        Members members = new Members(subject);
        MethodNode check = members.method(ACC_FINAL, CursorChecks.CHECK, CursorChecks.CHECK_DESCRIPTOR);
        pushBoth(check);
        check.visitMethodInsn(INVOKESTATIC, subject.node.name, Added.WRITE, Added.BARRIER, false);
        check.instructions.add(CursorChecks.checkCollections(subject, new VarInsnNode(ALOAD, 1)));
        check.visitInsn(RETURN);
        for (FieldNode field : subject.node.fields) {
            if (Cursors.isCollection(subject.hierarchy, field.access, field.desc)) {
                addCollectionCheck(
                        members,
                        field,
                        subject.hierarchy.get(Type.getType(field.desc).getInternalName()));
            }
        }
        subject.node.fields.add(new FieldNode(ACC_TRANSIENT | ACC_SYNTHETIC, CursorChecks.STAMP, "J", null, null));
    }

    private static void addCollectionCheck(Members members, FieldNode field, ClassInfo collection) {
        MethodNode check = members.method(
                ACC_PRIVATE | ACC_STATIC, CursorChecks.CHECK + "$" + field.name, CursorChecks.descriptorFor(field));
        Label end = new Label();
        check.visitVarInsn(ALOAD, 0);
        check.visitJumpInsn(IFNULL, end);
        pushBoth(check);
        check.visitMethodInsn(INVOKESTATIC, collection.name, Added.READ, Added.BARRIER, false);
        for (FieldNode array : collection.arrayFields) {
            check.visitVarInsn(ALOAD, 0);
            check.visitFieldInsn(GETFIELD, collection.name, array.name, array.desc);
            check.visitVarInsn(ALOAD, 1);
            check.instructions.add(Hook.ARRAY_READ.call());
        }
        members.target(check, end);
        check.visitInsn(RETURN);
    }

    private static void pushBoth(MethodNode method) {
        method.visitVarInsn(ALOAD, 0);
        method.visitVarInsn(ALOAD, 1);
    }
}
