package dev.weft.internal.members;

import dev.weft.internal.code.Added;
import dev.weft.internal.code.Subject;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds synthetic members to a class. Their code is not woven. */
final class Members implements Opcodes {
    static final String OBJECT = "Ljava/lang/Object;";

    private final Subject subject;

    Members(Subject subject) {
        this.subject = subject;
    }

    void field(String name, String descriptor) {
        subject.node.fields.add(
                new FieldNode(ACC_PRIVATE | ACC_TRANSIENT | ACC_SYNTHETIC, name, descriptor, null, null));
    }

    MethodNode method(int access, String name, String descriptor) {
        // Mocking libraries leave bridge methods alone, and would otherwise intercept the barriers.
        int bridge = access == ACC_PUBLIC && name.startsWith(Added.PREFIX) ? ACC_BRIDGE : 0;
        MethodNode method = new MethodNode(access | bridge | ACC_SYNTHETIC, name, descriptor, null, null);
        subject.node.methods.add(method);
        return method;
    }

    /** Adds a field, with a getter and a setter of the same name. */
    void property(String name, String descriptor) {
        field(name, descriptor);
        Type type = Type.getType(descriptor);
        MethodNode getter = method(ACC_PUBLIC, name, "()" + descriptor);
        get(getter, 0, name, descriptor);
        getter.visitInsn(type.getOpcode(IRETURN));
        MethodNode setter = method(ACC_PUBLIC, name, "(" + descriptor + ")V");
        setter.visitVarInsn(ALOAD, 0);
        setter.visitVarInsn(type.getOpcode(ILOAD), 1);
        setter.visitFieldInsn(PUTFIELD, subject.node.name, name, descriptor);
        setter.visitInsn(RETURN);
    }

    /** Pushes a field of the object in a variable. */
    void get(MethodNode method, int variable, String name, String descriptor) {
        method.visitVarInsn(ALOAD, variable);
        method.visitFieldInsn(GETFIELD, subject.node.name, name, descriptor);
    }

    /** Ends a method with dead code, so that it is compiled once and not into each of its callers. */
    void keepOutOfLine(MethodNode method) {
        if (subject.hasFrames()) {
            method.visitFrame(F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
        }
        for (int i = 0; i < Added.INLINED_BYTES; i++) {
            method.visitInsn(NOP);
        }
        method.visitInsn(ATHROW);
    }

    /** Places a jump's target, at which the stack is empty and the variables are as given. */
    void target(MethodNode method, Label label, Object... locals) {
        method.visitLabel(label);
        if (subject.hasFrames()) {
            method.visitFrame(F_NEW, locals.length, locals, 0, new Object[0]);
        }
    }
}
