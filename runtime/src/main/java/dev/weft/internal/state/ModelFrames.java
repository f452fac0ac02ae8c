package dev.weft.internal.state;

import dev.weft.internal.jdk.TwinTypes;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.WovenClasses;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Finds the line of the model that the current thread is running. */
public final class ModelFrames {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final String ADDED = "weft$";
    private static final String BRIDGE = ADDED + "bridge";

    private ModelFrames() {}

    /** Returns the innermost line of model code. */
    public static String line() {
        return slowPath(SlowPathKind.OTHER, "").where();
    }

    /** Blames the innermost model code on the current thread's stack. */
    public static SlowPath slowPath(SlowPathKind kind, String detail) {
        Optional<StackFrame> frame =
                STACK.walk(frames -> frames.filter(ModelFrames::isModels).findFirst());
        return new SlowPath(
                kind, withoutTwins(detail), frame.map(ModelFrames::describe).orElse(SlowPath.NO_LINE));
    }

    /** Blames the innermost code that is the modeller's own, or the toolkit's if there is none. */
    public static String modellersLine() {
        List<StackFrame> frames = modelFrames(frame -> {});
        return frames.isEmpty()
                ? SlowPath.NO_LINE
                : describe(frames.get(isToolkits(frames.get(0)) ? frames.size() - 1 : 0));
    }

    /**
     * Returns the innermost frame of model code on the current thread's stack, and its nearest caller outside the toolkit,
     * as far as they exist.
     *
     * @param inside is shown the frames that lie within the first, innermost first
     */
    public static List<StackFrame> modelFrames(Consumer<StackFrame> inside) {
        return STACK.walk(frames -> {
            List<StackFrame> found = new ArrayList<>();
            for (Iterator<StackFrame> outwards = frames.iterator(); found.size() < 2 && outwards.hasNext(); ) {
                StackFrame frame = outwards.next();
                if (isModels(frame) && (found.isEmpty() || !isToolkits(frame))) {
                    found.add(frame);
                } else if (found.isEmpty()) {
                    inside.accept(frame);
                }
            }
            return found;
        });
    }

    public static boolean isToolkits(StackFrame frame) {
        return frame.getClassName().startsWith("dev.weft.toolkit.");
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
            words.add(TwinTypes.realName(word));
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
