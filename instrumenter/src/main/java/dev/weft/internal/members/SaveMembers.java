package dev.weft.internal.members;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.code.Added;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.RawBits;
import dev.weft.internal.code.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds the methods of {@code Tracked} that save, restore and list the fields of one class and its superclasses. */
public final class SaveMembers implements Opcodes {
    static final String JOURNAL = Hook.PACKAGE + "Journal";
    static final String SAVE = Added.PREFIX + "save";
    static final String DESCRIPTOR = "(L" + JOURNAL + ";)V";

    private final Subject subject;
    private final Members members;
    private final List<FieldNode> mutable = new ArrayList<>();
    private final List<FieldNode> references = new ArrayList<>();
    private final List<FieldNode> arrays = new ArrayList<>();

    private SaveMembers(Subject subject) {
        this.subject = subject;
        members = new Members(subject);
        for (FieldNode field : subject.node.fields) {
            if ((field.access & (ACC_STATIC | ACC_FINAL)) == 0) {
                mutable.add(field);
            }
            if ((field.access & ACC_STATIC) == 0 && field.desc.charAt(0) == '[') {
                arrays.add(field);
            }
            if ((field.access & ACC_STATIC) == 0 && field.desc.length() > 1) {
                references.add(field);
            }
        }
    }

    /** Must come before the other fields are added. */
    public static void add(Subject subject) {
        SaveMembers saver = new SaveMembers(subject);
        if (subject.holdsTag() || (!subject.info.isRecord() && !(saver.mutable.isEmpty() && saver.arrays.isEmpty()))) {
            saver.addPutter(SAVE, saver.mutable);
            saver.addPutter(Added.PREFIX + "arrays", saver.arrays);
            saver.addPutter(Added.PREFIX + "references", saver.references);
            saver.addRestore();
        }
    }

    private void addPutter(String name, List<FieldNode> fields) {
        MethodNode method = members.method(ACC_PUBLIC, name, DESCRIPTOR);
        callSuper(method);
        for (FieldNode field : fields) {
            method.visitVarInsn(ALOAD, 1);
            members.get(method, 0, field.name, field.desc);
            if (Type.getType(field.desc).getSort() >= Type.ARRAY) {
                method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "putReference", "(Ljava/lang/Object;)V", false);
            } else {
                RawBits.widen(method, field.desc);
                method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "putBits", "(J)V", false);
            }
        }
        method.visitInsn(RETURN);
    }

    private void addRestore() {
        MethodNode method = members.method(ACC_PUBLIC, Added.PREFIX + "restore", DESCRIPTOR);
        for (int i = mutable.size() - 1; i >= 0; i--) {
            FieldNode field = mutable.get(i);
            Type type = Type.getType(field.desc);
            method.visitVarInsn(ALOAD, 0);
            method.visitVarInsn(ALOAD, 1);
            if (type.getSort() >= Type.ARRAY) {
                method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "takeReference", "()Ljava/lang/Object;", false);
                method.visitTypeInsn(CHECKCAST, type.getInternalName());
            } else {
                method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "takeBits", "()J", false);
                RawBits.narrow(method, field.desc);
            }
            method.visitFieldInsn(PUTFIELD, subject.node.name, field.name, field.desc);
        }
        callSuper(method);
        method.visitInsn(RETURN);
    }

    /** A superclass that could not be read, or that another agent changed, may turn out to have state of its own. */
    private void callSuper(MethodNode method) {
        ClassInfo parent = Objects.requireNonNull(subject.hierarchy.parent(subject.info));
        if (!parent.origin.woven() && parent.origin != Origin.UNKNOWN) {
            return;
        }
        Label skip = new Label();
        if (subject.holdsTag()) {
            method.visitLdcInsn(Type.getObjectType(parent.name));
            method.instructions.add(Hook.TRACKS.call());
            method.visitJumpInsn(IFEQ, skip);
        }
        method.visitVarInsn(ALOAD, 0);
        method.visitVarInsn(ALOAD, 1);
        method.visitMethodInsn(INVOKESPECIAL, parent.name, method.name, DESCRIPTOR, false);
        if (subject.holdsTag()) {
            members.target(method, skip, subject.node.name, JOURNAL);
        }
    }
}
