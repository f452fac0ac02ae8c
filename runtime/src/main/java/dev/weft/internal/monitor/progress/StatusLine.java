package dev.weft.internal.monitor.progress;

import dev.weft.internal.console.ConsoleStreams;
import dev.weft.internal.console.TextConsole;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The last line of the terminal, which the progress line may have while the model has no use for it. It needs only the
 * carriage return of a terminal. The line fills the width, so output that passes no {@link SharedConsole}, such as that of
 * {@code tee}, wraps to a line of its own.
 */
public final class StatusLine {
    private static final int USUAL_COLUMNS = 80;
    private static final long MEASURE_NANOS = 2_000_000_000;

    private static final @Nullable StatusLine INSTANCE =
            Terminal.isBehind(Terminal.ERROR) && mayShareConsole() ? new StatusLine() : null;

    private final OutputStream terminal = new FileOutputStream(FileDescriptor.err);
    private final @Nullable PrintStream out;
    private final PrintStream err;

    // Guarded by this, which is never held while the model's streams are called: the model may lock them itself.
    private @Nullable Object owner;
    private int drawn;
    private int writers;
    private long writes;
    private boolean midLine;

    private volatile int columns;
    private volatile long measuredNanos = System.nanoTime() - MEASURE_NANOS;

    private StatusLine() {
        out = Terminal.isBehind(Terminal.OUTPUT) ? new SharedConsole(System.out, this) : null;
        err = new SharedConsole(System.err, this);
        if (out != null) {
            System.setOut(out);
        }
        System.setErr(err);
    }

    /** A stand-in would pass by the methods that a model's own stream overrides. */
    private static boolean mayShareConsole() {
        return ConsoleStreams.isPlain(System.out) && ConsoleStreams.isPlain(System.err);
    }

    /** Returns the screen, or null if standard error is no terminal. From the first call on, it sees the model's output. */
    public static @Nullable StatusLine find() {
        return INSTANCE;
    }

    /** Returns the most characters that a line may have. */
    int room() {
        if (System.nanoTime() - measuredNanos >= MEASURE_NANOS) {
            columns = Terminal.columns();
            measuredNanos = System.nanoTime();
        }
        return (columns > 0 ? columns : USUAL_COLUMNS) - 1;
    }

    /** Takes the line for one run. Of several at once, the first to ask has it. */
    synchronized boolean claim(Object run) {
        owner = owner == null ? run : owner;
        return owner == run;
    }

    synchronized void release(Object run) {
        if (owner == run) {
            erase();
            owner = null;
        }
    }

    /** Shows {@code text}, unless the model is writing or has left a line unfinished. */
    void draw(Object run, String text) {
        long writesBefore;
        synchronized (this) {
            writesBefore = writers == 0 ? writes : -1;
        }
        TextConsole.unwrap(err).flush();
        if (out != null) {
            TextConsole.unwrap(out).flush();
        }
        synchronized (this) {
            if (owner == run && writes == writesBefore && !midLine) {
                int width = columns > 0 ? columns : Math.max(drawn, text.length());
                // A row of blanks stays on an empty line, and leaves one that holds text from before the first look.
                String start = drawn == 0 ? " ".repeat(columns) : "";
                send(start + "\r" + text + " ".repeat(Math.max(0, width - text.length())));
                drawn = width;
            }
        }
    }

    synchronized void writeStarts() {
        erase();
        writers++;
        writes++;
    }

    /** @param last the last character written, or -1 if there was none */
    synchronized void writeEnds(int last) {
        writers--;
        midLine = last < 0 ? midLine : last != '\n';
    }

    private void erase() {
        if (drawn > 0) {
            send("\r" + " ".repeat(drawn) + "\r");
            drawn = 0;
        }
    }

    private void send(String text) {
        try {
            terminal.write(text.getBytes(StandardCharsets.US_ASCII));
        } catch (IOException gone) {
            // The run goes on without its terminal.
        }
    }
}
