package dev.weft.internal.code;

import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.MethodNode;

/** The length of a method's code, and what it means to the JVM. */
public final class MethodSizes {
    /** HotSpot does not compile a longer method. */
    public static final int JIT_LIMIT_BYTES = 8000;

    private MethodSizes() {}

    public static int bytesOf(MethodNode method) {
        CodeSizeEvaluator evaluator = new CodeSizeEvaluator(null);
        method.instructions.accept(evaluator);
        return evaluator.getMinSize();
    }

    /** Whether the method is short enough for the JIT compiler. */
    public static boolean isCompiled(MethodNode method) {
        // Too few instructions to come near the limit, which spares nearly all methods the count.
        return method.instructions.size() < JIT_LIMIT_BYTES / 8 || bytesOf(method) <= JIT_LIMIT_BYTES;
    }
}
