package dev.weft.internal.report;

import dev.weft.hooks.Mirror;
import dev.weft.internal.jdk.WovenClasses;
import java.lang.StackWalker.StackFrame;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Why an event had to run alone.
 *
 * @param cause completes "the event ..."
 * @param where the model's source line
 */
public record SlowPath(String cause, String where) {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final String ADDED = "weft$";
    private static final String BRIDGE = ADDED + "bridge";

    /** Blames the innermost model code on the current thread's stack. */
    public static SlowPath here(String cause) {
        Optional<StackFrame> frame =
                STACK.walk(frames -> frames.filter(SlowPath::isModels).findFirst());
        return new SlowPath(withoutTwins(cause), frame.map(SlowPath::describe).orElse("an event's action"));
    }

    /** Of the methods that weaving adds, only a method reference's bridge stands for a line of the model. */
    private static boolean isModels(StackFrame frame) {
        String method = frame.getMethodName();
        return WovenClasses.contains(frame.getDeclaringClass())
                && (!method.startsWith(ADDED) || method.startsWith(BRIDGE));
    }

    private static String withoutTwins(String cause) {
        StringJoiner words = new StringJoiner(" ");
        for (String word : cause.split(" ", -1)) {
            words.add(Mirror.name(word));
        }
        return words.toString();
    }

    private static String describe(StackFrame frame) {
        String method = frame.getMethodName().startsWith(BRIDGE) ? "lambda" : frame.getMethodName();
        String file = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
        return frame.getClassName() + "." + method + "(" + file
                + (frame.getLineNumber() < 0 ? "" : ":" + frame.getLineNumber()) + ")";
    }
}
