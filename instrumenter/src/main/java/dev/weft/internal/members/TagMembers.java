package dev.weft.internal.members;

import dev.weft.internal.code.Added;
import dev.weft.internal.code.FieldBarriers;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.Subject;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Adds the tag and its two barriers to the highest class of a line that has state. */
public final class TagMembers implements Opcodes {
    private static final String TRACKED = Hook.PACKAGE + "Tracked";
    private static final String CONTEXT = Hook.CONTEXT_CLASS;
    private static final String FIRST_WRITE = Added.PREFIX + "firstWrite";
    private static final String READ_FOREIGN = Added.PREFIX + "readForeign";
    private static final int BARRIER_ACCESS = ACC_PUBLIC | ACC_STATIC;

    private final String name;
    private final Members members;

    private TagMembers(Subject subject) {
        name = subject.node.name;
        members = new Members(subject);
    }

    public static void add(Subject subject) {
        if (subject.holdsTag()) {
            subject.node.interfaces.add(TRACKED);
            TagMembers tag = new TagMembers(subject);
            tag.members.property(Added.OWNER, Members.OBJECT);
            tag.members.property(Added.STAMP, "J");
            tag.addRead(false);
            tag.addReadForeign(false);
            if (!subject.isTwin() || subject.info.is(ACC_PUBLIC)) {
                tag.addRead(true);
                tag.addReadForeign(true);
            }
            tag.addWrite();
            tag.addFirstWrite();
        }
    }

    public static void addTouch(Subject subject) {
        if (subject.holdsTag()) {
            new TagMembers(subject).addTouch();
        }
    }

    /**
     * {@code if (o.owner != context.home) o.readForeign(context)}. The tests are in each class, and not in a hook, so
     * that the JIT compiler keeps only the cases that it has seen for that class. Each part is within the 35 bytes that
     * are always inlined.
     */
    private void addRead(boolean ofFields) {
        MethodNode read = members.method(BARRIER_ACCESS, Added.READ, ofFields ? Added.FIELDS_BARRIER : Added.BARRIER);
        int context = ofFields ? 3 : 1;
        Label end = begin(read, context);
        members.get(read, 0, Added.OWNER, Members.OBJECT);
        read.visitVarInsn(ALOAD, context);
        read.instructions.add(FieldBarriers.home());
        read.visitJumpInsn(IF_ACMPEQ, end);
        read.visitVarInsn(ALOAD, 0);
        read.visitVarInsn(ALOAD, context);
        if (ofFields) {
            read.visitVarInsn(LLOAD, 1);
        }
        read.visitMethodInsn(INVOKESPECIAL, name, READ_FOREIGN, "(L" + CONTEXT + (ofFields ? ";J)V" : ";)V"), false);
        end(read, end);
    }

    /** {@code if (stamp != context.stamp) context.read(this, owner, fields)}. */
    private void addReadForeign(boolean ofFields) {
        String fields = ofFields ? "J" : "";
        MethodNode read = members.method(ACC_PRIVATE, READ_FOREIGN, "(L" + CONTEXT + ";" + fields + ")V");
        Label end = new Label();
        members.get(read, 0, Added.STAMP, "J");
        pushStamp(read);
        read.visitInsn(LCMP);
        read.visitJumpInsn(IFEQ, end);
        read.visitVarInsn(ALOAD, 1);
        read.visitVarInsn(ALOAD, 0);
        members.get(read, 0, Added.OWNER, Members.OBJECT);
        if (ofFields) {
            read.visitVarInsn(LLOAD, 2);
        }
        read.visitMethodInsn(
                INVOKEVIRTUAL, CONTEXT, "read", "(L" + TRACKED + ";" + Members.OBJECT + fields + ")V", false);
        end(read, end);
    }

    /** {@code if (o.stamp != context.stamp) o.firstWrite(context)}. */
    private void addWrite() {
        MethodNode write = members.method(BARRIER_ACCESS, Added.WRITE, Added.BARRIER);
        Label end = begin(write, 1);
        members.get(write, 0, Added.STAMP, "J");
        pushStamp(write);
        write.visitInsn(LCMP);
        write.visitJumpInsn(IFEQ, end);
        write.visitVarInsn(ALOAD, 0);
        write.visitVarInsn(ALOAD, 1);
        write.visitMethodInsn(INVOKESPECIAL, name, FIRST_WRITE, "(L" + CONTEXT + ";)V", false);
        end(write, end);
    }

    /** Each class has its own copy of this, so that the JIT compiler sees which {@code save} it calls. */
    private void addFirstWrite() {
        MethodNode first = members.method(ACC_PRIVATE, FIRST_WRITE, "(L" + CONTEXT + ";)V");
        String journal = SaveMembers.JOURNAL;
        first.visitVarInsn(ALOAD, 1);
        first.visitVarInsn(ALOAD, 0);
        members.get(first, 0, Added.OWNER, Members.OBJECT);
        first.visitMethodInsn(
                INVOKEVIRTUAL, CONTEXT, "write", "(L" + TRACKED + ";Ljava/lang/Object;)L" + journal + ";", false);
        first.visitVarInsn(ASTORE, 2);
        leaveIfNonCore(first);
        first.visitVarInsn(ALOAD, 0);
        first.visitVarInsn(ALOAD, 2);
        first.visitMethodInsn(INVOKEVIRTUAL, name, SaveMembers.SAVE, SaveMembers.DESCRIPTOR, false);
        first.visitVarInsn(ALOAD, 2);
        first.visitVarInsn(ALOAD, 0);
        first.visitMethodInsn(INVOKEVIRTUAL, journal, "putReference", "(Ljava/lang/Object;)V", false);
        first.visitVarInsn(ALOAD, 0);
        pushStamp(first);
        first.visitFieldInsn(PUTFIELD, name, Added.STAMP, "J");
        first.visitInsn(RETURN);
        members.keepOutOfLine(first);
    }

    /** {@code if (stamp < 0) { context.writeNonCore(this); return; }}, once the owner's lock is held. */
    private void leaveIfNonCore(MethodNode first) {
        Label core = new Label();
        members.get(first, 0, Added.STAMP, "J");
        first.visitInsn(LCONST_0);
        first.visitInsn(LCMP);
        first.visitJumpInsn(IFGE, core);
        first.visitVarInsn(ALOAD, 1);
        first.visitVarInsn(ALOAD, 0);
        first.visitMethodInsn(INVOKEVIRTUAL, CONTEXT, "writeNonCore", "(L" + TRACKED + ";)V", false);
        first.visitInsn(RETURN);
        members.target(first, core, name, CONTEXT, SaveMembers.JOURNAL);
    }

    /**
     * {@code for (; count > 0; count--) if (elements[count - 1] instanceof C c && c.owner == null) sum++}, for
     * {@code Tracked}. With more than one back edge the JIT compiler would not count the loop, and few misses would overlap.
     */
    private void addTouch() {
        MethodNode touch = members.method(ACC_PUBLIC, Added.TOUCH, "([" + Members.OBJECT + "I)I");
        Label test = new Label();
        Label next = new Label();
        Label end = new Label();
        Object[] variables = {name, "[" + Members.OBJECT, INTEGER, INTEGER};
        touch.visitInsn(ICONST_0);
        touch.visitVarInsn(ISTORE, 3);
        members.target(touch, test, variables);
        touch.visitVarInsn(ILOAD, 2);
        touch.visitJumpInsn(IFLE, end);
        touch.visitVarInsn(ALOAD, 1);
        touch.visitVarInsn(ILOAD, 2);
        touch.visitInsn(ICONST_1);
        touch.visitInsn(ISUB);
        touch.visitInsn(AALOAD);
        touch.visitInsn(DUP);
        touch.visitVarInsn(ASTORE, 4);
        touch.visitTypeInsn(INSTANCEOF, name);
        touch.visitJumpInsn(IFEQ, next);
        touch.visitVarInsn(ALOAD, 4);
        touch.visitTypeInsn(CHECKCAST, name);
        touch.visitFieldInsn(GETFIELD, name, Added.OWNER, Members.OBJECT);
        touch.visitJumpInsn(IFNONNULL, next);
        touch.visitIincInsn(3, 1);
        members.target(touch, next, variables);
        touch.visitIincInsn(2, -1);
        touch.visitJumpInsn(GOTO, test);
        members.target(touch, end, variables);
        touch.visitVarInsn(ILOAD, 3);
        touch.visitInsn(IRETURN);
    }

    private static void pushStamp(MethodNode method) {
        method.visitVarInsn(ALOAD, 1);
        method.instructions.add(FieldBarriers.stamp());
    }

    /** Leaves if the context or the object is null, and gives the object's variable its class. */
    private Label begin(MethodNode barrier, int context) {
        Label end = new Label();
        barrier.visitVarInsn(ALOAD, context);
        barrier.visitJumpInsn(IFNULL, end);
        barrier.visitVarInsn(ALOAD, 0);
        barrier.visitJumpInsn(IFNULL, end);
        barrier.visitVarInsn(ALOAD, 0);
        barrier.visitTypeInsn(CHECKCAST, name);
        barrier.visitVarInsn(ASTORE, 0);
        return end;
    }

    private void end(MethodNode barrier, Label end) {
        members.target(barrier, end);
        barrier.visitInsn(RETURN);
    }
}
