package dev.weft.internal.console;

import java.io.PrintStream;
import java.util.List;

/** Knows whether printing on a stream can wait for an event's commitment, which it can unless it runs the model's code. */
public final class ConsoleStreams {
    /** The console as it was when the model first made a stream of its own. */
    private static volatile List<PrintStream> original = List.of();

    private static volatile boolean modelHasStreams;

    private ConsoleStreams() {}

    /** Says that woven code extends a stream, which any {@code PrintStream} made from now on may end in. */
    public static void modelMakesStream() {
        if (!modelHasStreams) {
            original = List.of(System.out, System.err);
            modelHasStreams = true;
        }
    }

    /** Whether printing on {@code stream} runs no code but the JDK's and Weft's. */
    public static boolean isPlain(PrintStream stream) {
        if (stream instanceof TextConsole standIn) {
            return standIn.isPlain();
        } else if (stream.getClass() != PrintStream.class) {
            return false;
        }
        return !modelHasStreams || original.contains(stream);
    }
}
