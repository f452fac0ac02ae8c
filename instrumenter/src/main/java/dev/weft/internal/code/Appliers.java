package dev.weft.internal.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds the two methods behind a deferred call. Its <em>recorder</em> is called by the event, and puts the operands in a {@code Journal}.
 * Its <em>applier</em> is called at commit, takes them out and makes the call.
 */
public final class Appliers implements Opcodes {
    static final String JOURNAL = Hook.PACKAGE + "Journal";
    static final Type JOURNAL_TYPE = Type.getObjectType(JOURNAL);
    static final Type OBJECT = Type.getObjectType("java/lang/Object");

    /** The first variable of an applier that is free for operands. */
    static final int FIRST_VARIABLE = 3;

    /** Only a synthetic method with such a last parameter is hidden from reflection whatever its name. */
    private static final String DESCRIPTOR = "(L" + JOURNAL + ";IL" + Hook.CONTEXT_CLASS + ";)V";

    private static final int MOST_SITES = 1 << 15;
    private static final int ACCESS = ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC;

    /** The appliers of updates, which are woven like the model's own code. */
    public final List<MethodNode> unwoven = new ArrayList<>();

    private final Subject subject;
    private final Map<String, MethodNode> outputs = new HashMap<>();
    private final Map<String, MethodNode> recorders = new HashMap<>();
    private int count;

    /** An applier, or one case of one, with the key by which the runtime knows it. */
    record Applier(MethodNode method, int key) {}

    Appliers(Subject subject) {
        this.subject = subject;
    }

    /** Returns a new applier with no code. */
    Applier ofUpdate() {
        MethodNode method = new MethodNode(ACCESS, Added.APPLY + count++, DESCRIPTOR, null, null);
        method.maxLocals = FIRST_VARIABLE;
        unwoven.add(method);
        return new Applier(method, keyOf(method.name, 0));
    }

    /**
     * Adds a case to the applier of output that has the name of the calling method, since a logger looks for its caller on the stack. It is
     * not woven.
     */
    Applier ofOutput(String caller, int line, InsnList code) {
        String name = caller.charAt(0) == '<' ? Added.APPLY : caller;
        MethodNode method = outputs.get(name);
        if (method == null) {
            method = new MethodNode(ACCESS, name, DESCRIPTOR, null, null);
            method.visitInsn(RETURN);
            outputs.put(name, method);
            subject.addedLast.add(method);
        }
        int index = count++;
        MethodNode branch = new MethodNode();
        Label start = new Label();
        Label next = new Label();
        branch.visitLabel(start);
        if (line > 0) {
            branch.visitLineNumber(line, start);
        }
        branch.visitVarInsn(ILOAD, 1);
        branch.visitLdcInsn(index);
        branch.visitJumpInsn(IF_ICMPNE, next);
        branch.instructions.add(code);
        branch.visitInsn(RETURN);
        target(branch, next, JOURNAL, INTEGER);
        method.instructions.insert(branch.instructions);
        return new Applier(method, keyOf(name, index));
    }

    /** Whether another site can be told from those so far. */
    boolean hasRoom() {
        return count < MOST_SITES;
    }

    private int keyOf(String method, int index) {
        return (((subject.node.name + method).hashCode() + index) * 0x9E3779B9 & 0xFFFF0000) | index;
    }

    /** Returns a new recorder with no code, which is not woven. It takes references as objects, so that it names no class. */
    MethodNode recorder(Type result, List<Type> operands) {
        Type[] erased = new Type[operands.size()];
        for (int i = 0; i < erased.length; i++) {
            Type operand = operands.get(i);
            boolean keeps = operand.getSort() < Type.ARRAY
                    || operand.equals(JOURNAL_TYPE)
                    || operand.getDescriptor().length() == 2;
            erased[i] = keeps ? operand : OBJECT;
        }
        MethodNode method =
                new MethodNode(ACCESS, Added.DEFER + count++, Type.getMethodDescriptor(result, erased), null, null);
        subject.addedLast.add(method);
        return method;
    }

    /** The recorders that several sites share, by the method that they call. */
    Map<String, MethodNode> shared() {
        return recorders;
    }

    MethodInsnNode call(MethodNode added) {
        return new MethodInsnNode(
                INVOKESTATIC, subject.node.name, added.name, added.desc, subject.info.is(ACC_INTERFACE));
    }

    /** {@code → journal} */
    void begin(MethodNode recorder, Applier applier, Hook hook) {
        recorder.visitLdcInsn(subject.type());
        recorder.visitLdcInsn(applier.method.name);
        recorder.visitLdcInsn(applier.key);
        recorder.instructions.add(hook.call());
    }

    /** Places a jump's target, at which the stack is empty. */
    void target(MethodNode method, Label label, Object... locals) {
        method.visitLabel(label);
        if (subject.hasFrames()) {
            method.visitFrame(F_NEW, locals.length, locals, 0, new Object[0]);
        }
    }

    /** {@code journal value →} */
    static void put(MethodNode method, Type type) {
        if (type.getSort() >= Type.ARRAY) {
            method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "putReference", "(Ljava/lang/Object;)V", false);
        } else {
            RawBits.widen(method, type.getDescriptor());
            method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "putBits", "(J)V", false);
        }
    }

    /** Takes operands that were put in this order from an applier's journal, and returns the variable of each. */
    static int[] take(MethodNode method, List<Type> operands) {
        int[] variables = new int[operands.size()];
        for (int i = 0; i < variables.length; i++) {
            Type type = operands.get(i);
            method.visitVarInsn(ALOAD, 0);
            if (type.getSort() >= Type.ARRAY) {
                method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "takeReference", "()Ljava/lang/Object;", false);
                method.visitTypeInsn(CHECKCAST, type.getInternalName());
            } else {
                method.visitMethodInsn(INVOKEVIRTUAL, JOURNAL, "takeBits", "()J", false);
                RawBits.narrow(method, type.getDescriptor());
            }
            variables[i] = Math.max(FIRST_VARIABLE, method.maxLocals);
            method.visitVarInsn(type.getOpcode(ISTORE), variables[i]);
            method.maxLocals = variables[i] + type.getSize();
        }
        return variables;
    }

    /** Adds the code that takes all of a call's operands, makes it, and drops its result. */
    static void apply(MethodNode method, List<Type> operands, MethodInsnNode call) {
        int[] variables = take(method, operands);
        for (int i = 0; i < variables.length; i++) {
            method.visitVarInsn(operands.get(i).getOpcode(ILOAD), variables[i]);
        }
        method.instructions.add(call.clone(Map.of()));
        drop(method, call);
        method.maxStack = method.maxLocals + 2;
    }

    static void drop(MethodNode method, MethodInsnNode call) {
        int size = Type.getReturnType(call.desc).getSize();
        if (size > 0) {
            method.visitInsn(size == 1 ? POP : POP2);
        }
    }

    /** Returns the variable of each of a static method's parameters, and last the first that is free. */
    static int[] variablesOf(MethodNode method) {
        Type[] parameters = Type.getArgumentTypes(method.desc);
        int[] variables = new int[parameters.length + 1];
        for (int i = 0; i < parameters.length; i++) {
            variables[i + 1] = variables[i] + parameters[i].getSize();
        }
        return variables;
    }

    /** Starts a recorder's last part: {@code if (journal == null) goto refused}, with the journal kept in a variable. */
    static void keep(MethodNode recorder, int journal, Label refused) {
        recorder.visitInsn(DUP);
        recorder.visitVarInsn(ASTORE, journal);
        recorder.visitJumpInsn(IFNULL, refused);
    }

    /** Ends a recorder that tells whether it has deferred its call. */
    void end(MethodNode recorder, int journal, Hook defer, Label refused) {
        recorder.visitVarInsn(ALOAD, journal);
        recorder.instructions.add(defer.call());
        recorder.visitInsn(ICONST_1);
        recorder.visitInsn(IRETURN);
        target(recorder, refused);
        recorder.visitInsn(ICONST_0);
        recorder.visitInsn(IRETURN);
    }
}
