package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.plan.Cursors;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Emits what {@link Cursors} asks for. A new cursor is passed to no method on the way, so one that stays in its loop is never
 * allocated. The stack is unchanged.
 */
public final class CursorChecks implements Opcodes {
    public static final String STAMP = Added.PREFIX + "checked";
    public static final String CHECK = Added.PREFIX + "check";
    public static final String CHECK_DESCRIPTOR = "(L" + Hook.CONTEXT_CLASS + ";)V";

    private CursorChecks() {}

    /** {@code if (context != null && checked != context.stamp) check(context)} */
    static void atEntry(Body body) {
        ClassInfo holder = Cursors.stampHolder(body.subject.hierarchy, body.subject.info);
        if (holder != null && body.plan.checksCursor()) {
            InsnList code = body.entry;
            LabelNode end = body.maps.join();
            code.add(body.loadContext());
            code.add(new JumpInsnNode(IFNULL, end));
            code.add(new VarInsnNode(ALOAD, 0));
            code.add(new FieldInsnNode(GETFIELD, holder.name, STAMP, "J"));
            code.add(body.loadContext());
            code.add(FieldBarriers.stamp());
            code.add(new InsnNode(LCMP));
            code.add(new JumpInsnNode(IFEQ, end));
            code.add(new VarInsnNode(ALOAD, 0));
            code.add(body.loadContext());
            code.add(new MethodInsnNode(INVOKEVIRTUAL, holder.name, CHECK, CHECK_DESCRIPTOR));
            code.add(end);
        }
    }

    /** Checks the collection at the end of a cursor's constructor. */
    static void apply(InstructionSite site) {
        Subject subject = site.subject;
        if (site.opcode() == RETURN && site.body.method.name.equals("<init>") && holdsStamp(subject)) {
            site.before.addAll(checkCollections(subject, site.body.loadContext()));
        }
    }

    public static boolean holdsStamp(Subject subject) {
        return Cursors.stampHolder(subject.hierarchy, subject.info) == subject.info;
    }

    /** Returns the code that checks each collection of {@code this}, and sets its stamp. */
    public static InsnList checkCollections(Subject subject, AbstractInsnNode context) {
        MethodNode code = new MethodNode();
        for (FieldNode field : subject.node.fields) {
            if (Cursors.isCollection(subject.hierarchy, field.access, field.desc)) {
                code.visitVarInsn(ALOAD, 0);
                code.visitFieldInsn(GETFIELD, subject.node.name, field.name, field.desc);
                code.instructions.add(context.clone(Map.of()));
                code.visitMethodInsn(
                        INVOKESTATIC, subject.node.name, CHECK + "$" + field.name, descriptorFor(field), false);
            }
        }
        code.visitVarInsn(ALOAD, 0);
        code.instructions.add(context.clone(Map.of()));
        code.instructions.add(Hook.STAMP.call());
        code.visitFieldInsn(PUTFIELD, subject.node.name, STAMP, "J");
        return code.instructions;
    }

    /** Returns the descriptor of the method that checks the collection in a field. */
    public static String descriptorFor(FieldNode field) {
        return "(" + field.desc + CHECK_DESCRIPTOR.substring(1);
    }
}
