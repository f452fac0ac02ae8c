package dev.weft.internal.report;

import dev.weft.internal.jdk.WovenClasses;
import java.util.Optional;

/**
 * Why an event had to run alone.
 *
 * @param cause completes "the event ..."
 * @param where the model's source line
 */
public record SlowPath(String cause, String where) {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** Blames the innermost model code on the current thread's stack. */
    public static SlowPath here(String cause) {
        Optional<StackWalker.StackFrame> frame =
                STACK.walk(frames -> frames.filter(SlowPath::isModels).findFirst());
        return new SlowPath(cause, frame.map(SlowPath::describe).orElse("an event's action"));
    }

    private static boolean isModels(StackWalker.StackFrame frame) {
        return WovenClasses.contains(frame.getDeclaringClass());
    }

    private static String describe(StackWalker.StackFrame frame) {
        return frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName() + ":"
                + frame.getLineNumber() + ")";
    }
}
