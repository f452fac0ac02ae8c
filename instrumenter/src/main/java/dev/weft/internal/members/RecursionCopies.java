package dev.weft.internal.members;

import dev.weft.internal.code.Added;
import dev.weft.internal.code.DynamicCalls;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.Subject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Moves the barriers of a method that calls itself into a copy, which only speculation runs. Barriers take local variables, and the
 * calling thread has no more stack than it has unwoven. The copy is an overload, so that stack traces show the method's own name.
 */
public final class RecursionCopies implements Opcodes {
    /** A longer method has a large frame anyway, and may have no room for its barriers. */
    private static final int MOST_INSTRUCTIONS = 2000;

    private RecursionCopies() {}

    /** Returns the copy, which has been added to the class, or null if the method needs none. Must come before the method is woven. */
    public static @Nullable MethodNode add(Subject subject, MethodNode method) {
        if (subject.isTwin() || subject.clustered() || !needsCopy(subject, method)) {
            return null;
        }
        int access = ACC_PRIVATE | (method.access & (ACC_STATIC | ACC_STRICT));
        MethodNode copy = new Members(subject).method(access, method.name, Added.withContext(method.desc));
        method.instructions.resetLabels();
        method.accept(copy);
        method.instructions.resetLabels();
        copy.parameters = null;
        copy.visibleAnnotations = null;
        copy.visibleTypeAnnotations = null;
        copy.visibleParameterAnnotations = null;
        copy.invisibleParameterAnnotations = null;
        copy.maxLocals++;
        return copy;
    }

    private static boolean needsCopy(Subject subject, MethodNode method) {
        if ((method.access & (ACC_SYNCHRONIZED | ACC_SYNTHETIC)) != 0
                || method.name.charAt(0) == '<'
                || method.instructions.size() > MOST_INSTRUCTIONS) {
            return false;
        }
        boolean recurses = false;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
                // Each copy would have a lambda of its own.
                return false;
            }
            recurses |= instruction instanceof MethodInsnNode call
                    && call.name.equals(method.name)
                    && call.desc.equals(method.desc)
                    && call.owner.equals(subject.node.name);
        }
        return recurses;
    }

    /** Has the woven original call the copy whenever there is a context. */
    public static void divert(Subject subject, MethodNode original, MethodNode copy) {
        boolean isStatic = (original.access & ACC_STATIC) != 0;
        MethodNode entry = new MethodNode();
        Label plain = new Label();
        List<Object> locals = new ArrayList<>();
        entry.instructions.add(Hook.CONTEXT.call());
        entry.visitJumpInsn(IFNULL, plain);
        if (!isStatic) {
            entry.visitVarInsn(ALOAD, entry.maxLocals++);
            locals.add(subject.node.name);
        }
        Bridges.loadParameters(entry, Type.getArgumentTypes(original.desc));
        entry.visitInsn(ACONST_NULL);
        entry.visitMethodInsn(
                isStatic ? INVOKESTATIC : INVOKESPECIAL,
                subject.node.name,
                copy.name,
                copy.desc,
                subject.info.is(ACC_INTERFACE));
        entry.visitInsn(Type.getReturnType(original.desc).getOpcode(IRETURN));
        for (Type parameter : Type.getArgumentTypes(original.desc)) {
            locals.add(frameType(parameter));
        }
        new Members(subject).target(entry, plain, locals.toArray());
        // The method's own code may start with a frame.
        entry.visitInsn(NOP);
        original.instructions.insert(entry.instructions);
    }

    private static Object frameType(Type type) {
        return switch (type.getSort()) {
            case Type.LONG -> LONG;
            case Type.FLOAT -> FLOAT;
            case Type.DOUBLE -> DOUBLE;
            case Type.ARRAY, Type.OBJECT -> type.getInternalName();
            default -> INTEGER;
        };
    }
}
