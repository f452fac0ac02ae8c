package dev.weft.internal.report;

import dev.weft.hooks.Mirror;
import dev.weft.internal.jdk.WovenClasses;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * Why an event had to run alone.
 *
 * @param cause completes "the event ..."
 * @param where the model's source line
 */
public record SlowPath(String cause, String where) {
    /** Stands for the line if the model has no frame on the stack. */
    public static final String NO_LINE = "an event's action";

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final String ADDED = "weft$";
    private static final String BRIDGE = ADDED + "bridge";

    /** Blames the innermost model code on the current thread's stack. */
    public static SlowPath here(String cause) {
        List<StackFrame> frames = modelFrames(1, frame -> {});
        return new SlowPath(withoutTwins(cause), frames.isEmpty() ? NO_LINE : describe(frames.get(0)));
    }

    /**
     * Returns the innermost frames of model code on the current thread's stack.
     *
     * @param inside is shown the frames that lie within the first of those, innermost first
     */
    public static List<StackFrame> modelFrames(int most, Consumer<StackFrame> inside) {
        return STACK.walk(frames -> {
            List<StackFrame> found = new ArrayList<>();
            for (Iterator<StackFrame> outwards = frames.iterator(); found.size() < most && outwards.hasNext(); ) {
                StackFrame frame = outwards.next();
                if (isModels(frame)) {
                    found.add(frame);
                } else if (found.isEmpty()) {
                    inside.accept(frame);
                }
            }
            return found;
        });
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

    /** Words a frame as a stack trace does. */
    public static String describe(StackFrame frame) {
        String method = frame.getMethodName().startsWith(BRIDGE) ? "lambda" : frame.getMethodName();
        String file = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
        return frame.getClassName() + "." + method + "(" + file
                + (frame.getLineNumber() < 0 ? "" : ":" + frame.getLineNumber()) + ")";
    }
}
