package dev.weft.internal.members;

import dev.weft.internal.code.Added;
import dev.weft.internal.code.DynamicCalls;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.MethodSizes;
import dev.weft.internal.code.MethodWeaver;
import dev.weft.internal.code.StackMaps;
import dev.weft.internal.code.Subject;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Gives a method two bodies: its own, with no barriers, and an overload with them that only speculation runs. Barriers that the JIT
 * compiler folds away still count against its limits on inlining, and their variables still take room on the stack.
 */
public final class DualCoding implements Opcodes {
    private static final int MOST_PARAMETER_SLOTS = 255;

    private final Subject subject;
    private final MethodNode method;
    private final MethodNode plain;

    /** Must come before the method is woven. */
    public DualCoding(Subject subject, MethodNode method) {
        this.subject = subject;
        this.method = method;
        plain = copyOf(method);
    }

    private static MethodNode copyOf(MethodNode method) {
        MethodNode copy = new MethodNode(method.access, method.name, method.desc, null, null);
        method.instructions.resetLabels();
        method.accept(copy);
        method.instructions.resetLabels();
        return copy;
    }

    public static boolean isPossible(Subject subject, MethodNode method) {
        return !subject.strategy.meetsStubs()
                && (method.access & ACC_BRIDGE) == 0
                && !method.name.equals("<clinit>")
                && Type.getArgumentsAndReturnSizes(method.desc) >> 2 < MOST_PARAMETER_SLOTS
                && !method.name.startsWith(Added.PREFIX)
                && (!subject.info.is(ACC_INTERFACE) || (subject.node.version & 0xFFFF) >= V1_8);
    }

    /** Moves the method's woven code into the overload, and gives it its own code back, woven without barriers. */
    public void split() throws AnalyzerException {
        MethodNode nested = needsNestedCopy() ? copyOf(plain) : null;
        MethodWeaver.weaveWithoutBarriers(subject, plain);
        if (nested != null) {
            addNestedCopy(nested);
        }
        shareLambdas(nested == null ? 1 : 2);
        int access = ACC_PRIVATE | (method.access & (ACC_STATIC | ACC_STRICT));
        MethodNode overload = new Members(subject).method(access, method.name, Added.withContext(method.desc));
        moveCode(method, overload);
        moveCode(plain, method);
        divertTo(overload);
    }

    /** To be compiled, a method must keep a class's monitor in a variable, which the flag of a synchronized method does not need. */
    private boolean needsNestedCopy() {
        int flags = ACC_STATIC | ACC_SYNCHRONIZED;
        return (plain.access & flags) == flags && subject.overloaded.contains(method) && MethodSizes.isCompiled(plain);
    }

    /** Adds a copy of the code for a thread that holds the monitor already. Not taking it again makes up for that variable. */
    private void addNestedCopy(MethodNode nested) throws AnalyzerException {
        nested.access &= ~ACC_SYNCHRONIZED;
        MethodWeaver.weaveWithoutBarriers(subject, nested);
        MethodNode entry = new MethodNode();
        Label takes = new Label();
        entry.visitLdcInsn(subject.type());
        entry.visitMethodInsn(INVOKESTATIC, "java/lang/Thread", "holdsLock", "(Ljava/lang/Object;)Z", false);
        entry.visitJumpInsn(IFEQ, takes);
        entry.instructions.add(nested.instructions);
        startAt(entry, takes);
        plain.instructions.insert(entry.instructions);
        plain.tryCatchBlocks.addAll(nested.tryCatchBlocks);
        plain.localVariables.addAll(nested.localVariables);
    }

    private static void moveCode(MethodNode from, MethodNode to) {
        to.instructions = from.instructions;
        to.tryCatchBlocks = from.tryCatchBlocks;
        to.localVariables = from.localVariables;
        to.visibleLocalVariableAnnotations = from.visibleLocalVariableAnnotations;
        to.invisibleLocalVariableAnnotations = from.invisibleLocalVariableAnnotations;
    }

    /** Each instruction that makes a lambda has a class of its own, so all copies of the code must use one instruction. */
    private void shareLambdas(int plainCopies) {
        List<InvokeDynamicInsnNode> woven = lambdasOf(method);
        List<InvokeDynamicInsnNode> unwoven = lambdasOf(plain);
        if (woven.size() * plainCopies != unwoven.size()) {
            throw new IllegalStateException("weaving has changed the number of lambdas in " + method.name);
        }
        for (int i = 0; i < woven.size(); i++) {
            InvokeDynamicInsnNode lambda = woven.get(i);
            String name = Added.LAMBDA + "$" + subject.node.methods.size();
            MethodNode maker = new Members(subject).method(ACC_PRIVATE | ACC_STATIC, name, lambda.desc);
            method.instructions.set(lambda, call(maker));
            for (int copy = 0; copy < plainCopies; copy++) {
                plain.instructions.set(unwoven.get(copy * woven.size() + i), call(maker));
            }
            Bridges.loadParameters(maker, Type.getArgumentTypes(lambda.desc));
            maker.instructions.add(lambda);
            maker.visitInsn(ARETURN);
        }
    }

    private static List<InvokeDynamicInsnNode> lambdasOf(MethodNode method) {
        List<InvokeDynamicInsnNode> lambdas = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
                lambdas.add(call);
            }
        }
        return lambdas;
    }

    /**
     * {@code if (barriers are on && context != null) return overload(...)}. The first test is a constant for the JIT compiler. It keeps
     * the profile of the second clear of the time on one thread, so that the plain body is not compiled for the workers too.
     */
    private void divertTo(MethodNode overload) {
        MethodNode entry = new MethodNode();
        Label own = new Label();
        entry.instructions.add(Hook.ARE_ON.call());
        entry.visitJumpInsn(IFEQ, own);
        entry.instructions.add(Hook.CONTEXT.call());
        entry.visitJumpInsn(IFNULL, own);
        if ((method.access & ACC_STATIC) == 0) {
            entry.visitVarInsn(ALOAD, entry.maxLocals++);
        }
        Bridges.loadParameters(entry, Type.getArgumentTypes(method.desc));
        entry.visitInsn(ACONST_NULL);
        entry.instructions.add(call(overload));
        entry.visitInsn(Type.getReturnType(method.desc).getOpcode(IRETURN));
        startAt(entry, own);
        method.instructions.insert(entry.instructions);
    }

    /** Ends code that is put before the method's own with the label at which that starts. */
    private void startAt(MethodNode entry, Label start) {
        List<Object> locals = new ArrayList<>();
        if ((method.access & ACC_STATIC) == 0) {
            locals.add(method.name.equals("<init>") ? UNINITIALIZED_THIS : subject.node.name);
        }
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
            locals.add(StackMaps.typeOf(parameter));
        }
        new Members(subject).target(entry, start, locals.toArray());
        // The method's own code may start with a frame.
        entry.visitInsn(NOP);
    }

    private MethodInsnNode call(MethodNode added) {
        int opcode = (added.access & ACC_STATIC) != 0 ? INVOKESTATIC : INVOKESPECIAL;
        return new MethodInsnNode(opcode, subject.node.name, added.name, added.desc, subject.info.is(ACC_INTERFACE));
    }
}
